import { CSI, ESC } from './escape-codes.js';

const PASTE_START = `${CSI}200~`;
const PASTE_END = `${CSI}201~`;
/** Nobody types this many characters between two reads, so they are a paste. */
const LONGEST_TYPING = 64;

const SEQUENCE = new RegExp(`^${ESC}(?:\\[\\[?[0-?]*[ -/]*[@-~]|O[@-~])`);
const UNFINISHED = new RegExp(`^${ESC}(?:\\[\\[?[0-?]*[ -/]*|O)?$`);
const TEXT = /^\P{Cc}+/u;

const segmenter = new Intl.Segmenter();

/** Splits text into what a reader sees as characters. */
export const graphemesOf = (text: string): string[] =>
  Array.from(segmenter.segment(text), ({ segment }) => segment);

/** Splits what a terminal sent into keys. A paste is one key. `rest` needs more input to be read. */
export function splitInput(input: string): { keys: string[]; rest: string; pasting: boolean } {
  const keys: string[] = [];
  let rest = input;
  while (rest !== '' && !UNFINISHED.test(rest)) {
    if (rest.startsWith(PASTE_START)) {
      const end = rest.indexOf(PASTE_END);
      if (end === -1) return { keys, rest, pasting: true };
      // Pasted text must not press Enter, Tab or Ctrl-C.
      const lines = rest.slice(PASTE_START.length, end).split(/\p{Cc}+/u);
      const text = lines.filter(Boolean).join(' ');
      if (text) keys.push(text);
      rest = rest.slice(end + PASTE_END.length);
      continue;
    }
    const text = TEXT.exec(rest)?.[0];
    const key = text ?? SEQUENCE.exec(rest)?.[0] ?? controlAt(rest);
    keys.push(...(text && text.length <= LONGEST_TYPING ? graphemesOf(text) : [key]));
    rest = rest.slice(key.length);
  }
  return { keys, rest, pasting: false };
}

/** One control character, or Escape with the letter that makes it an Alt key. */
function controlAt(input: string): string {
  return input.slice(0, input.startsWith(ESC) && /[ -~]/.test(input.charAt(1)) ? 2 : 1);
}
