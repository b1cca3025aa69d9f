import type { ShellValue } from './types.js';

/** What the author's text has opened and not yet closed. `#` is a comment, `\` an escape. */
type Opener = "'" | '"' | '`' | '(' | '#' | '\\';

/** A template as a command line. */
export interface Script {
  /** To run: every value is quoted. */
  text: string;
  /** To show: values are quoted only where they need it. */
  display: string;
  hasSubshell: boolean;
}

const quote = (word: string) => `'${word.replaceAll("'", `'"'"'`)}'`;
const quoteIfNeeded = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : quote(word));

/** Joins a template so that each value reaches the command as it is, wherever it stands. */
export function interpolate(strings: TemplateStringsArray, values: readonly ShellValue[]): Script {
  if (!Array.isArray(strings.raw)) {
    throw new TypeError('shell is a template tag. Write shell`git status`, with no parentheses.');
  }
  const script = { text: '', display: '', hasSubshell: false };
  const open: Opener[] = [];
  strings.raw.forEach((raw, index) => {
    // These two backslashes were meant for JavaScript.
    const part = raw.replace(/\\(\\|`|\$(?=\{))/g, (all: string, next: string) =>
      next === '\\' ? all : next,
    );
    if (scan(part, open, index === 0)) script.hasSubshell = true;
    script.text += part;
    script.display += part;
    const inside = open.at(-1);
    if (index >= values.length || inside === '#') return;

    const refuse = (why: string) =>
      new TypeError(`The value after \`${script.display.trim()}\` ${why}`);
    if (open.includes('`')) throw refuse('is inside backticks. Use $(...) instead.');
    if (inside === '\\') throw refuse('follows a backslash. Use "/", or move it into the value.');
    const words = wordsOf(values[index], refuse);
    if (inside === "'" || inside === '"') {
      script.text += inside + quote(words.join(' ')) + inside;
      script.display += words.join(' ');
    } else {
      script.text += words.map(quote).join(' ');
      script.display += words.map(quoteIfNeeded).join(' ');
    }
  });
  return { ...script, display: script.display.trim() };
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

/** Follows what a part opens and closes. Returns whether it enters a subshell. */
function scan(part: string, open: Opener[], isFirst: boolean): boolean {
  let nests = false;
  let previous = isFirst ? ' ' : "'";
  for (const character of part) {
    const inside = open.at(-1);
    if (inside === '\\') open.pop();
    else if (inside === "'" || inside === '#') {
      if (character === (inside === '#' ? '\n' : "'")) open.pop();
    } else if (character === (inside === '(' ? ')' : inside)) open.pop();
    else if (character === '\\' || character === '`') open.push(character);
    else if (character === '(' && (inside !== '"' || previous === '$')) open.push(character);
    else if (inside !== '"' && (character === '"' || character === "'")) open.push(character);
    else if (inside !== '"' && character === '#' && /[\s;&|(]/.test(previous)) open.push('#');
    previous = inside === '\\' ? '_' : character;
    nests ||= open.at(-1) === '(' || open.at(-1) === '`';
  }
  return nests;
}
