export type Shell = 'bash' | 'zsh' | 'fish' | 'powershell';

/** The words of a command line up to the cursor. */
export interface TypedLine {
  /** Without quotes, redirections or the program's name. The last is the one being typed. */
  words: string[];
  /** The quote that is open at the cursor, if one is. */
  quote: string;
  /** The line ends in an escape character that has nothing to escape yet. */
  dangling: boolean;
  /** The word being typed is the target of a redirection. */
  redirecting: boolean;
}

// What the escape character escapes inside quotes. Before anything else, it is itself.
const ESCAPABLE: Record<Shell, Record<string, RegExp | undefined>> = {
  bash: { '"': /["\\$`\n]/ },
  zsh: { '"': /["\\$`\n!]/ },
  fish: { '"': /["\\$\n]/, "'": /['\\]/ },
  powershell: { '"': /./s },
};

/** The length of the bracketed code at the start of a text. It stays text, and is never run. */
function codeLength(text: string): number {
  if (text.startsWith('`')) return text.indexOf('`', 1) + 1 || text.length;
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth === 0) return index + 1;
  }
  return text.length;
}

/** Splits an unfinished line as its shell would. Only `~/` and exported variables are expanded. */
export function readLine(
  line: string,
  shell: Shell,
  env: Record<string, string | undefined>,
): TypedLine {
  const isPowerShell = shell === 'powershell';
  const escapeCharacter = isPowerShell ? '`' : '\\';
  const variable = isPowerShell ? /^\$env:(\w+)/ : /^\$(?:\{(\w+)\}|(\w+))/;
  const typed: TypedLine = { words: [], quote: '', dangling: false, redirecting: false };
  let word: string | undefined;
  let rest = line;
  const take = (length: number, text: string) => {
    word = (word ?? '') + text;
    rest = rest.slice(length);
  };
  const endWord = (length: number) => {
    if (word !== undefined && !typed.redirecting) typed.words.push(word);
    if (word !== undefined) typed.redirecting = false;
    word = undefined;
    rest = rest.slice(length);
  };

  while (rest !== '') {
    const { quote } = typed;
    const [character, next] = [rest.charAt(0), rest.charAt(1)];
    const escapable = quote ? ESCAPABLE[shell][quote] : /./s;
    const [reference, braced, bare] = quote === "'" ? [] : (variable.exec(rest) ?? []);
    const name = braced ?? bare ?? '';
    const home = env.HOME ?? env.USERPROFILE;
    const [redirection] = quote ? [] : (/^(&?>[>&|]?|<[<&]{0,2})(?!\()/.exec(rest) ?? []);

    if (character === escapeCharacter && escapable && next === '') {
      typed.dangling = true;
      take(1, '');
    } else if (character === escapeCharacter && escapable?.test(next)) {
      if (next === '\n') rest = rest.slice(2);
      else take(2, next);
    } else if (character === quote && isPowerShell && next === quote) take(2, quote);
    else if (character === quote || (!quote && /['"]/.test(character))) {
      typed.quote = quote ? '' : character;
      take(1, '');
    } else if (reference && Object.hasOwn(env, name)) take(reference.length, env[name] ?? '');
    else if (quote) take(1, character);
    else if (/[ \t\n]/.test(character)) endWord(1);
    else if (redirection) {
      if (/^\d$/.test(word ?? '')) word = undefined;
      endWord(redirection.length);
      typed.redirecting = true;
    } else if (character === '(' || (character === '`' && shell !== 'fish')) {
      take(codeLength(rest), rest.slice(0, codeLength(rest)));
    } else if (character === '~' && word === undefined && home && /[\\/]/.test(next)) take(1, home);
    else take(1, character);
  }
  // Variables may be set in front of the program.
  const program = typed.words.findIndex((it) => !/^\w+=/.test(it));
  return { ...typed, words: [...typed.words.slice(program + 1), word ?? ''] };
}
