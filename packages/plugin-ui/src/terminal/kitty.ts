import type { HandlerArgs } from '@cleat/core';
import { CSI, ESC } from './escape-codes.js';

// https://sw.kovidgoyal.net/kitty/graphics-protocol/#unicode-placeholders
// The image is sent once. Text cells then stand for it, so it is laid out and erased like text.
const PLACEHOLDER = '\u{10eeee}';
const CHUNK = 4096;

/** The protocol's marks for row 0, 1, 2 and so on, as the first code point of each run and its length. */
const ROW_MARKS = (
  '305 30d+2 310 312 33d+3 346 34a+3 350+3 357 35b 363+13 483+5 592+4 597+3 59c+6 5a8+2 5ab+2 5af ' +
  '5c4 610+8 657+5 65d+2 6d6+7 6df+4 6e4 6e7+2 6eb+2 730 732+2 735+2 73a 73d 73f+3 743 745 747 749+2'
)
  .split(' ')
  .flatMap((run) => {
    const [first = '', length = 1] = run.split('+');
    const markAt = (_: unknown, index: number) =>
      String.fromCodePoint(Number.parseInt(first, 16) + index);
    return Array.from({ length: Number(length) }, markAt);
  });

export const MAX_IMAGE_ROWS = ROW_MARKS.length;

/** Whether to send images. A multiplexer inherits the terminal's variables but drops the images. */
export function showsImages({ image, env, terminal }: HandlerArgs): boolean {
  if (image.mode !== 'auto') return image.mode === 'on';
  const known = /^xterm-(kitty|ghostty)$/.test(env.TERM ?? '') && !env.TMUX && !env.ZELLIJ;
  return image.protocol === 'kitty' || (known && terminal.supportsColor);
}

const command = (keys: string, payload = '') => `${ESC}_G${keys},q=2;${payload}${ESC}\\`;

/** Sends a PNG, to be fitted into this many cells wherever its placeholders are. */
export function transmit(id: number, png: Uint8Array, columns: number, rows: number): string {
  const data = Buffer.from(png).toString('base64');
  let sequence = '';
  for (let at = 0; at < data.length; at += CHUNK) {
    const opening = at === 0 ? `a=T,U=1,f=100,i=${id},c=${columns},r=${rows},` : '';
    sequence += command(
      `${opening}m=${at + CHUNK < data.length ? 1 : 0}`,
      data.slice(at, at + CHUNK),
    );
  }
  return sequence;
}

export const forget = (id: number): string => command(`a=d,d=I,i=${id}`);

/** One row of an image. The colour is its id, and each cell follows on from the one to its left. */
export function placeholderRow(id: number, row: number, columns: number): string {
  const color = `${CSI}38;2;${id >> 16};${(id >> 8) & 255};${id & 255}m`;
  return `${color}${PLACEHOLDER}${ROW_MARKS[row] ?? ''}${PLACEHOLDER.repeat(columns - 1)}${CSI}39m`;
}
