import { InvalidConfigError } from '@cleat/core';
import type { CompletionsPluginOptions } from '../settings.js';

/** What a script needs to know of the CLI. */
export interface Program {
  /** Safe to stand unquoted in every shell. */
  name: string;
  /** A name for the script's function that no other program shares. */
  id: string;
  /** The words that start the CLI, not yet quoted. */
  launch: readonly string[];
}

/** Splits at spaces outside quotes. A backslash is itself, as in a Windows path. */
const wordsOf = (text: string) =>
  (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );

export function programOf(cliName: string, settings: CompletionsPluginOptions): Program {
  // `@acme/app` is typed as `app`.
  const { commandName: name = cliName.replace(/^@[^/]+\//, ''), executable = [] } = settings;
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.+-]*$/u.test(name)) {
    throw new InvalidConfigError({
      message: `A shell cannot complete a command named "${name}".`,
      hint: 'Give completionsPlugin the commandName that users type.',
    });
  }
  const code = (character: string) => `_${character.charCodeAt(0).toString(16)}_`;
  const launch = typeof executable === 'string' ? wordsOf(executable) : executable;
  return {
    name,
    id: `__${name.replace(/[^a-zA-Z\d]/g, code)}_complete`,
    launch: launch.length > 0 ? launch : [name],
  };
}

const isPlain = (word: string) => /^[\w./-]+$/.test(word);

/** The launch words for bash, zsh and fish, which all read a backslash outside quotes alike. */
export function launchLine({ launch }: Program): string {
  const quote = (word: string) => `'${word.replace(/['\\]/g, "'\\$&'")}'`;
  return launch.map((word) => (isPlain(word) ? word : quote(word))).join(' ');
}
