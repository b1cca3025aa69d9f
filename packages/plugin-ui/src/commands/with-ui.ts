import { type Command, defineCommand, type HandlerArgs } from '@cleat/core';
import { isWatched } from '../ui.js';
import { requireUI } from './define-ui-command.js';
import type { ContextOf } from './view.js';

/** Puts an interface around a command. In a pipe, or given a format, the command runs bare. */
export function withUI<TCommand extends Command>(
  command: TCommand,
  enhance: (context: ContextOf<TCommand>, runOriginal: () => Promise<unknown>) => unknown,
): TCommand {
  const original: Command = command;
  async function runOriginal(run: HandlerArgs) {
    if (original.handler) return await original.handler(run);
    requireUI(run);
    await run.ui.render((await original.render?.(run)) as Parameters<typeof run.ui.render>[0]);
    return run.ui.waitForExit();
  }
  const enhanced: Command = {
    ...original,
    handler(run) {
      if (!isWatched(run) || run.formatExplicit) return runOriginal(run);
      requireUI(run);
      return enhance(run, () => runOriginal(run));
    },
  };
  delete enhanced.render;
  return defineCommand(enhanced as object) as Command as TCommand;
}
