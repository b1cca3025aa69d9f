import { quote, ScriptWriter } from './script-writer.js';
import type { ShellValue } from './types.js';

/** A template as a command line. */
export interface Script {
  /** To run: every value is quoted. */
  text: string;
  /** To show: values are quoted only where they need it. */
  display: string;
  hasSubshell: boolean;
}

const quoteIfNeeded = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : quote(word));

/** Joins a template so that each value reaches the command as it is, wherever it stands. */
export function interpolate(strings: TemplateStringsArray, values: readonly ShellValue[]): Script {
  if (!Object.hasOwn(strings, 'raw')) {
    throw new TypeError('shell is a template tag. Write shell`git status`, with no parentheses.');
  }
  const script = new ScriptWriter();
  let display = '';
  const refuse = (why: string) => new TypeError(`The value after \`${display.trim()}\` ${why}`);
  for (const [index, raw] of strings.raw.entries()) {
    // A backslash before a backtick or `${` was meant for JavaScript.
    const code = raw.replace(/(\\\\)|\\(`|\$(?=\{))/g, '$1$2');
    script.addCode(code);
    display += code;
    const inside = script.open.at(-1);
    if (index >= values.length || inside === '#') continue;
    if (script.open.includes('`')) throw refuse('is inside backticks. Use $(...) instead.');
    const words = wordsOf(values[index], refuse);
    script.addData(words);
    display += (inside === "'" || inside === '"' ? words : words.map(quoteIfNeeded)).join(' ');
  }
  return { text: script.text, display: display.trim(), hasSubshell: script.hasSubshell };
}

function wordsOf(value: unknown, refuse: (why: string) => Error): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => wordsOf(item, refuse));
  if (value === undefined || value === null) {
    throw refuse(`is ${String(value)}. To pass nothing, give an empty list.`);
  }
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
    throw refuse('is not a string, a number, a boolean or a list of those.');
  }
  const word = (value as string | number).toString();
  if (word.includes('\0')) throw refuse('holds a NUL character, which no program can be given.');
  return [word];
}
