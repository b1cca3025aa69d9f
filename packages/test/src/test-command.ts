import { type CLIConfig, type Command, createCLI } from '@cleat/core';
import { testCLI } from './test-cli.js';
import type { TestOptions, TestResult } from './types.js';

/** What `testCommand` takes. */
export interface CommandTestOptions extends TestOptions {
  /** The command line. It may start with the command's own name. */
  args?: readonly string[];
  /** Options by name, which are put on the command line and parsed like any other. */
  flags?: Record<string, unknown>;
  /** The CLI around the command, for its plugins and global options. */
  cli?: CLIConfig;
}

function wordsFor(name: string, value: unknown): string[] {
  if (value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap((item) => wordsFor(name, item));
  const flag = `--${name}`;
  if (value === true) return [flag];
  if (value instanceof Date) return [`${flag}=${value.toISOString()}`];
  return [`${flag}=${typeof value === 'object' ? JSON.stringify(value) : (value as string)}`];
}

/** Runs one command or group in a CLI of its own, through the real parser and plugins. */
export function testCommand(
  command: Command,
  options: CommandTestOptions = {},
): Promise<TestResult> {
  const { name, passThrough } = command;
  const { args = [], flags = {} } = options;
  const words = name !== undefined && args[0] === name ? args.slice(1) : [...args];
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const given = Object.entries(flags).flatMap(([flag, value]) => wordsFor(flag, value));
  words.splice(passThrough ? 0 : end, 0, ...given);

  const config = { name: 'test-cli', version: '0.0.0', ...options.cli };
  return name === undefined
    ? testCLI(() => createCLI({ ...config, root: command }), words, options)
    : testCLI(() => createCLI(config).command(command), [name, ...words], options);
}
