import { printable } from './printable.js';

const ESCAPE = '\x1b';
const STYLE = new RegExp(`(${ESCAPE}\\[[\\d;]*m)`);

/** Like `printable`, for a text that its author may have coloured. Colours stay if they are on. */
export function printableStyled(text: string, color: boolean): string {
  return text
    .replaceAll('\r\n', '\n')
    .split(STYLE)
    .map((part, index) => (index % 2 === 0 ? printable(part) : color ? part : ''))
    .join('');
}

/** Removes colours and nothing else. */
export const withoutStyles = (text: string): string =>
  text
    .split(STYLE)
    .filter((_, index) => index % 2 === 0)
    .join('');
