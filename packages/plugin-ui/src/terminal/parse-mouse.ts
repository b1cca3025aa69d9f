import { ESC } from './escape-codes.js';
import type { MouseEvent } from './screen.js';

const REPORT = new RegExp(`^${ESC}\\[<(\\d+);(\\d+);(\\d+)([Mm])$`);
const BUTTONS = ['left', 'middle', 'right', 'none'] as const;
const MOVED = 32;
const WHEEL = 64;
const EXTRA_BUTTON = 128;

/** Reads an xterm SGR mouse report. Sideways scrolling and extra buttons give `null`. */
export function parseMouse(key: string): MouseEvent | null | undefined {
  const [, bits, column, row, final] = REPORT.exec(key) ?? [];
  if (!final) return undefined;
  const code = Number(bits);
  const place = { x: Number(column) - 1, y: Number(row) - 1 };
  if (code & EXTRA_BUTTON || (code & WHEEL && code & 2)) return null;
  if (code & WHEEL)
    return { type: code & 1 ? 'scroll-down' : 'scroll-up', button: 'none', ...place };
  const type = code & MOVED ? 'move' : final === 'M' ? 'down' : 'up';
  return { type, button: BUTTONS[code & 3] ?? 'none', ...place };
}
