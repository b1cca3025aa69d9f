import type { ArgsDef } from './arg-types.js';
import { CLIError } from './cli-error.js';
import {
  type AnyCommand,
  type AnyContext,
  argsOf,
  type CommandDef,
  resolve,
  subCommandsOf,
} from './definition.js';
import { parseArgs } from './parse-args.js';
import { commandIndex, findSubCommand } from './route.js';

/** What `runCommand` takes. */
export interface RunCommandOptions {
  rawArgs: string[];
  /** Reaches this command's hooks as `data`. */
  data?: unknown;
  /** Has no effect, as in citty. */
  showUsage?: boolean;
  /** Parses as a Cleat CLI does: an unknown flag or a surplus word is an error. */
  strict?: boolean | undefined;
}

export interface Line {
  /** The words to parse. */
  words: string[];
  /** The words to show as `rawArgs`. */
  rawArgs: string[];
  data?: unknown;
  /** Whether sub-commands get `data` too. */
  shareData?: boolean;
}

/** Runs a command and the sub-command that the line names. Rejects if either fails. */
export async function runCommand<T extends ArgsDef = ArgsDef>(
  cmd: CommandDef<T>,
  { rawArgs, data, strict }: RunCommandOptions,
): Promise<{ result: unknown }> {
  const command = cmd as AnyCommand;
  const words = strict ? await (await import('./strict.js')).strictLine(command, rawArgs) : rawArgs;
  const [result] = await runLevels(command, { words, rawArgs, data });
  return { result };
}

/** Each command on the way wraps the next in its hooks. Returns their results, outermost first. */
export async function runLevels(cmd: AnyCommand, line: Line): Promise<unknown[]> {
  const defs = await argsOf(cmd);
  const { rawArgs, data } = line;
  const context: AnyContext = { rawArgs, args: parseArgs(line.words, defs), data, cmd };
  const hooks = [...(await Promise.all((cmd.plugins ?? []).map(resolve))), cmd];
  let results: unknown[] = [];
  let failure: { error: unknown } | undefined;
  try {
    for (const hook of hooks) await hook.setup?.(context);
    const below = await descend(cmd, defs, line);
    results = [await cmd.run?.(context), ...below];
  } catch (error) {
    failure = { error };
  }
  const errors: unknown[] = [];
  for (const hook of hooks.toReversed()) {
    try {
      await hook.cleanup?.(context);
    } catch (error) {
      errors.push(error);
    }
  }
  if (failure) throw failure.error as Error;
  if (errors.length > 1) throw new Error('Multiple cleanup errors', { cause: errors });
  if (errors.length > 0) throw errors[0] as Error;
  return results;
}

async function descend(cmd: AnyCommand, defs: ArgsDef, line: Line): Promise<unknown[]> {
  const subCommands = await subCommandsOf(cmd);
  if (Object.keys(subCommands).length === 0) return [];
  const named = line.words[commandIndex(line.words, defs)];
  const word = named || (await resolve(cmd.default));
  if (!word) {
    if (cmd.run) return [];
    throw new CLIError('No command specified.', 'E_NO_COMMAND');
  }
  if (!named && cmd.run) {
    const message = "Cannot specify both 'run' and 'default' on the same command.";
    throw new CLIError(message, 'E_DEFAULT_CONFLICT');
  }
  const found = await findSubCommand(subCommands, word);
  if (!found) {
    const missingDefault = `Default sub command ${word} not found in subCommands.`;
    throw new CLIError(named ? `Unknown command ${word}` : missingDefault, 'E_UNKNOWN_COMMAND');
  }
  const rest = (words: string[]) => (named ? words.slice(commandIndex(words, defs) + 1) : words);
  return runLevels(found.command, {
    ...(line.shareData && line),
    words: rest(line.words),
    rawArgs: rest(line.rawArgs),
  });
}
