import type { ArgsDef } from './arg-types.js';
import { type AnyCommand, argsOf, subCommandsOf } from './definition.js';
import { aliasesOf } from './names.js';
import { commandIndex, findSubCommand } from './route.js';

export interface Step {
  /** The key in its parent's `subCommands`. */
  name?: string | undefined;
  command: AnyCommand;
  defs: ArgsDef;
}

/** The commands that a line names, outermost first, without running any hook. */
export async function trailOf(
  command: AnyCommand,
  words: readonly string[],
  name?: string,
): Promise<Step[]> {
  const defs = await argsOf(command);
  const at = commandIndex(words, defs);
  const found = at >= 0 && (await findSubCommand(await subCommandsOf(command), words[at] ?? ''));
  const below = found ? await trailOf(found.command, words.slice(at + 1), found.name) : [];
  return [{ name, command, defs }, ...below];
}

/** Whether a word is a spelling of a built-in flag that these arguments have not taken over. */
export function leavesFree(defs: ArgsDef, builtIn: string, word: string): boolean {
  const taken = Object.entries(defs).flatMap(([key, def]) => [key, ...aliasesOf(def)]);
  const letter = builtIn.charAt(0);
  if (taken.includes(builtIn)) return false;
  return word === `--${builtIn}` || (word === `-${letter}` && !taken.includes(letter));
}
