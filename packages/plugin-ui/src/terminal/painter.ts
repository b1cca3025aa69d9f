import stringWidth from 'string-width';
import { CSI, ERASE_LINE, INVERSE, MODES, off, on } from './escape-codes.js';

export interface Size {
  width: number;
  height: number;
}

/** Each method returns what to write to the terminal. */
export interface Painter {
  /**
   * Changes the lines on the screen into these, cut to its height. The cursor goes to the caret of
   * the input at `inputRow`, since an input method shows its text there.
   */
  paint(lines: string[], size: Size, inputRow?: number): string;
  /** How many of the lines are at the cursor or below it. */
  rowsBelowCursor(): number;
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
  let caret: { row: number; column: number } | undefined;
  const rowsBelowCursor = () => (caret ? shown.length - caret.row : 0);

  function erase({ width }: Size) {
    // A terminal that has narrowed has wrapped what it was showing.
    const rowsOf = (line: string) =>
      width < (last?.width ?? 0) ? Math.max(1, Math.ceil(stringWidth(line) / width)) : 1;
    const above = shown.slice(0, caret?.row);
    const rows = above.reduce(
      (sum, line) => sum + rowsOf(line),
      Math.floor((caret?.column ?? 0) / width),
    );
    const below = caret ? `${CSI}J` : '';
    [shown, caret] = [[], undefined];
    return `\r${below}${`${CSI}A${ERASE_LINE}`.repeat(rows)}`;
  }

  function paint(frame: string[], size: Size, inputRow?: number) {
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
    const cut = alternate ? 0 : frame.length - lines.length;
    const next = inputRow === undefined ? undefined : findCaret(lines, inputRow - cut);
    if (!start && surplus === 0 && !changes.some(Boolean) && !next === !caret) return '';
    let body: string;
    if (alternate) {
      for (let row = 0; row < surplus; row++) changes.push(ERASE_LINE);
      body = `${CSI}H${changes.join('\r\n')}`;
      if (next) body += `${CSI}${next.row + 1};${next.column + 1}H`;
    } else {
      const climb = shown.map((_, row) => (row < surplus ? `${CSI}A${ERASE_LINE}` : `${CSI}A`));
      const descent = `${CSI}B`.repeat(rowsBelowCursor());
      body = `\r${descent}${climb.join('')}${changes.map((change) => `${change}\r\n`).join('')}`;
      if (next) body += `${CSI}${lines.length - next.row}A${CSI}${next.column + 1}G`;
    }
    [shown, caret] = [lines, next];
    const { atomicUpdate, autoWrap } = MODES;
    return on(atomicUpdate) + off(autoWrap) + start + body + on(autoWrap) + off(atomicUpdate);
  }
  return { paint, erase, rowsBelowCursor };
}

/** An input draws its caret as an inverse cell. */
function findCaret(lines: string[], from: number) {
  const row = lines.findIndex((line, at) => at >= from && line.includes(INVERSE));
  const before = lines[row]?.split(INVERSE)[0];
  return before === undefined ? undefined : { row, column: stringWidth(before) };
}
