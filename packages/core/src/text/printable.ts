// C0 and C1 controls but for tab and line feed, and the marks that reorder text.
const UNSAFE = /[^\t\n -~\u00a0-\u2029\u202f-\u2065\u206a-\uffff]/g;

const escaped = (character: string) =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Replaces the characters that could control a terminal by `\uXXXX`. Tabs and newlines stay. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escaped);
}
