import { own } from '../data/plain-data.js';
import type { Command } from '../definition/command.js';
import { cliOf } from '../execution/cli.js';
import type { Session } from '../execution/session.js';
import { pathsOf } from '../host/paths.js';
import { createLogger } from '../output/logger.js';
import { type Resolution, resolveInputs, valuesOf } from '../resolution/resolve-inputs.js';
import { callHook } from './call-hook.js';
import type { RunContext, ValueSource } from './contexts.js';
import type { AnyPlugin } from './plugin.js';

/** Runs each `prepare` hook, and returns the value sources that they added, strongest first. */
export async function prepareRun(
  plugins: readonly AnyPlugin[],
  { command, inputs, given }: Resolution,
  facts: { commandDef: Command; store: RunContext['store'] },
  session: Session,
): Promise<ValueSource[]> {
  const sources: ValueSource[] = [];
  for (const plugin of plugins) {
    if (!plugin.prepare) continue;
    const its = inputs.filter(({ key, declaration }) => own(plugin.options, key) === declaration);
    const context: RunContext = {
      ...facts,
      command,
      flags: valuesOf(
        await resolveInputs({ command, inputs: its, given, sources }, session),
        'option',
      ),
      cli: cliOf(session.app, session),
      host: session.host,
      logger: createLogger(session),
      get paths() {
        return pathsOf(session.host, session.app.config.name);
      },
      addValueSource: (source) => sources.unshift(source),
      markAgent() {
        session.agentDetected = true;
      },
    };
    await callHook(plugin, 'prepare', () => plugin.prepare?.(context));
  }
  return sources;
}
