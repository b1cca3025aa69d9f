import type { Key } from 'ink';

/** A line of text on the two sides of its cursor, in characters as a reader sees them. */
export interface Line {
  before: string[];
  after: string[];
}

/** What a key does to a line, with the usual readline keys. */
export function editLine({ before, after }: Line, input: string, key: Partial<Key>): Line {
  const control = key.ctrl ? input : '';
  if (key.leftArrow) return { before: before.slice(0, -1), after: [...before.slice(-1), ...after] };
  if (key.rightArrow) return { before: [...before, ...after.slice(0, 1)], after: after.slice(1) };
  if (key.home || control === 'a') return { before: [], after: [...before, ...after] };
  if (key.end || control === 'e') return { before: [...before, ...after], after: [] };
  if (key.backspace) return { before: before.slice(0, -1), after };
  if (key.delete || control === 'd') return { before, after: after.slice(1) };
  if (control === 'u') return { before: [], after };
  if (control === 'k') return { before, after: [] };
  if (control === 'w') {
    const wordEnd = before.findLastIndex((character) => character !== ' ');
    return { before: before.slice(0, before.slice(0, wordEnd + 1).lastIndexOf(' ') + 1), after };
  }
  const typed = key.ctrl || key.meta ? '' : input.replace(/\p{Cc}/gu, '');
  return { before: typed ? [...before, typed] : before, after };
}
