import {
  type CLIConfig,
  type Command,
  createCLI,
  type Host,
  InterruptedError,
  InvalidConfigError,
} from '@cleat/core';
import { announce } from './announce.js';

/** What `runTuiRender` takes. */
export interface TuiRenderOptions extends Pick<CLIConfig, 'transport' | 'transportObserver'> {
  command: Pick<Command, 'name' | 'render' | 'tui'>;
  /** Stands in for parts of the process. */
  host?: Partial<Host>;
}

/**
 * Draws an interface with no CLI around it, until it closes. Resolves to an exit code, which is 130
 * after Ctrl-C. Rejects with what a component threw.
 */
export async function runTuiRender(options: TuiRenderOptions): Promise<number> {
  const { command, host, ...events } = options;
  if (!command.render) {
    await announce(events, { type: 'runtime.renderer.missing-render' });
    throw new InvalidConfigError({ message: 'runTuiRender needs a command that has a render.' });
  }
  // A static import would make the bundler split the package's entry into two files.
  const { uiPlugin } = await import('../index.js');
  const root: Command = { render: (run) => command.render?.(run), tui: command.tui ?? {} };
  const cli = createCLI({ name: command.name ?? 'ui', root, plugins: [uiPlugin], ...events });
  try {
    await cli.execute('', host && { host });
    return 0;
  } catch (error) {
    if (error instanceof InterruptedError) return error.exitCode;
    throw error;
  }
}
