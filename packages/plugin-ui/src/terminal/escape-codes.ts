export const ESC = '\u001b';
export const CSI = `${ESC}[`;

/** The terminal's private modes, by their xterm numbers. */
export const MODES = {
  autoWrap: 7,
  cursor: 25,
  mouseButtons: 1000,
  mouseMovement: 1003,
  mouseDecimal: 1006,
  alternateScreen: 1049,
  bracketedPaste: 2004,
  atomicUpdate: 2026,
};

export const on = (mode: number) => `${CSI}?${mode}h`;
export const off = (mode: number) => `${CSI}?${mode}l`;

export const INVERSE = `${CSI}7m`;
export const ERASE_LINE = `${CSI}2K`;
export const ASK_CURSOR_POSITION = `${CSI}6n`;

const COLOR = new RegExp(`${ESC}\\[(?:[349]\\d|10\\d)(?:;[\\d;]+)?m`, 'g');

/** Keeps bold and inverse, which show focus, and images, whose number is sent as a colour. */
export const withoutColor = (line: string) =>
  line.includes('\u{10eeee}') ? line : line.replace(COLOR, '');
