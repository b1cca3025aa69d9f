import stringWidth from 'string-width';
import { CSI, ERASE_LINE, MODES, off, on } from './escape-codes.js';

export interface Size {
  width: number;
  height: number;
}

/** Each method returns what to write to the terminal. */
export interface Painter {
  /** Changes the lines on the screen into these, cut to its height. */
  paint(lines: string[], size: Size): string;
  /** Takes the lines off the standard screen. */
  erase(size: Size): string;
}

/**
 * Ink's own painter clears the scrollback for a frame as tall as the terminal, leaves pieces of a
 * frame behind when the terminal narrows, and stops when the process has a `CI` variable.
 */
export function createPainter(alternate: boolean): Painter {
  let shown: string[] = [];
  let last: Size | undefined;

  function erase({ width }: Size) {
    // A terminal that has narrowed has wrapped what it was showing.
    const rowsOf = (line: string) =>
      width < (last?.width ?? 0) ? Math.max(1, Math.ceil(stringWidth(line) / width)) : 1;
    const rows = shown.reduce((sum, line) => sum + rowsOf(line), 0);
    shown = [];
    return `\r${`${CSI}A${ERASE_LINE}`.repeat(rows)}`;
  }

  function paint(frame: string[], size: Size) {
    // The standard screen keeps a row under the frame for the cursor.
    const lines = alternate
      ? frame.slice(0, size.height)
      : frame.slice(-Math.max(1, size.height - 1));
    let start = '';
    if (last && (last.width !== size.width || last.height !== size.height)) {
      start = alternate ? `${CSI}2J` : erase(size);
      shown = [];
    }
    last = size;
    const changes = lines.map((line, row) => (line === shown[row] ? '' : ERASE_LINE + line));
    const surplus = shown.length - lines.length;
    if (!start && surplus === 0 && !changes.some(Boolean)) return '';
    let body: string;
    if (alternate) {
      for (let row = 0; row < surplus; row++) changes.push(ERASE_LINE);
      body = `${CSI}H${changes.join('\r\n')}`;
    } else {
      const climb = shown.map((_, row) => (row < surplus ? `${CSI}A${ERASE_LINE}` : `${CSI}A`));
      body = `\r${climb.join('')}${changes.map((change) => `${change}\r\n`).join('')}`;
    }
    shown = lines;
    const { atomicUpdate, autoWrap } = MODES;
    return on(atomicUpdate) + off(autoWrap) + start + body + on(autoWrap) + off(atomicUpdate);
  }
  return { paint, erase };
}
