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

/** Whether input that arrived at once is text that goes on after a line end, as no one types it. */
export const isUnmarkedPaste = (burst: string): boolean =>
  !/[^\P{Cc}\t\r\n]/u.test(burst) && /\P{Cc}/u.test(burst) && /(?:\r(?!\n)|\n)./s.test(burst);

export const markedAsPaste = (text: string): string => PASTE_START + text + PASTE_END;

interface Split {
  keys: string[];
  /** What was pasted, by the index of the key that stands for it. */
  pastes: Map<number, string>;
  /** Needs more input to be read. */
  rest: string;
  pasting: boolean;
}

/** Splits what a terminal sent into keys. A paste is one key. */
export function splitInput(input: string): Split {
  const keys: string[] = [];
  const pastes = new Map<number, string>();
  let rest = input;
  while (rest !== '' && !UNFINISHED.test(rest)) {
    if (rest.startsWith(PASTE_START)) {
      const end = rest.indexOf(PASTE_END);
      if (end === -1) return { keys, pastes, rest, pasting: true };
      const pasted = rest.slice(PASTE_START.length, end);
      // Pasted text must not press Enter, Tab or Ctrl-C.
      const text = pasted
        .split(/\p{Cc}+/u)
        .filter(Boolean)
        .join(' ');
      if (text) pastes.set(keys.push(text) - 1, pasted.replace(/\r\n?/g, '\n'));
      rest = rest.slice(end + PASTE_END.length);
      continue;
    }
    const text = TEXT.exec(rest)?.[0];
    const key = text ?? SEQUENCE.exec(rest)?.[0] ?? controlAt(rest);
    keys.push(...(text && text.length <= LONGEST_TYPING ? graphemesOf(text) : [key]));
    rest = rest.slice(key.length);
  }
  return { keys, pastes, rest, pasting: false };
}

/** One control character, or Escape with the letter that makes it an Alt key. */
function controlAt(input: string): string {
  return input.slice(0, input.startsWith(ESC) && /[ -~]/.test(input.charAt(1)) ? 2 : 1);
}
