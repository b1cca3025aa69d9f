import type { Command } from '../definition/command.js';
import type { ArgsDef } from './arg-types.js';
import {
  type AnyCommand,
  type CommandDef,
  metaOf,
  type Resolvable,
  resolve,
} from './definition.js';
import { runLevels } from './run-command.js';

/**
 * Turns a citty command into a Cleat command, for `cli.command`, a manifest or `root`. With
 * `strict`, it refuses words beyond its declared positionals.
 */
export async function fromCitty<T extends ArgsDef = ArgsDef>(
  cmd: Resolvable<CommandDef<T>>,
  { strict = false }: { strict?: boolean } = {},
): Promise<Command> {
  const { translate } = await import('./translate.js');
  const command = (await resolve(cmd)) as AnyCommand;
  const { version, ...summary } = await metaOf(command);
  const translated = await translate(command, {
    strict,
    async perform(words, data) {
      const results = await runLevels(command, { words, rawArgs: words, data, shareData: true });
      return results.at(-1);
    },
  });
  return Object.assign(translated, summary);
}
