import {
  S_BAR,
  S_BAR_END,
  S_STEP_ACTIVE,
  S_STEP_CANCEL,
  S_STEP_ERROR,
  S_STEP_SUBMIT,
} from '@clack/prompts';
import { wrapAnsi } from 'fast-wrap-ansi';
import type { OutputStream } from '../../host/host.js';
import type { Colors } from '../../output/colors.js';

/** The room that a prompt's body has. */
export interface Room {
  width: number;
  height: number;
}

/** What one kind of prompt shows. */
export interface View {
  body(room: Room): string[];
  /** The answer, once there is one. */
  summary(): string;
  hint?: string | undefined;
}

const GUTTER = 3;
const LOOKS = {
  submit: ['green', S_STEP_SUBMIT],
  cancel: ['red', S_STEP_CANCEL],
  error: ['yellow', S_STEP_ERROR],
  active: ['cyan', S_STEP_ACTIVE],
} as const;

export const wrapLines = (text: string, width: number, wordWrap = true): string[] =>
  wrapAnsi(text.replaceAll('\t', '    '), width, { hard: true, trim: false, wordWrap }).split('\n');

/** One row, cut with an ellipsis if need be. */
export function clip(text: string, width: number): string {
  const line = text.replaceAll('\n', ' ');
  if (wrapLines(line, width, false).length === 1) return line;
  return `${wrapLines(line, Math.max(width - 1, 1), false)[0] ?? ''}…`;
}

/** The first row of a window of `height` rows that keeps the row `focus` near its middle. */
export const windowStart = (count: number, focus: number, height: number): number =>
  Math.max(0, Math.min(focus - Math.floor(height / 2), count - height));

/**
 * Draws a prompt in Clack's style. An open prompt is never taller than the terminal, since rows
 * that have scrolled away cannot be redrawn. Clack's own drawing does not keep to that.
 */
export function drawFrame(
  { state, error }: { state: string; error: string },
  message: string,
  view: View,
  { screen, colors }: { screen: OutputStream; colors: Colors },
): string {
  const width = Math.max((screen.columns || 80) - GUTTER - 1, 4);
  const rows = Math.max((screen.rows || 24) - 1, 3);
  const [hue, symbol] = state in LOOKS ? LOOKS[state as keyof typeof LOOKS] : LOOKS.active;
  const isOpen = state !== 'submit' && state !== 'cancel';
  const paint = isOpen ? colors[hue] : colors.gray;
  const beside = (lines: string[], first: string, rest = paint(S_BAR)) =>
    lines.map((line, index) => `${index === 0 ? first : rest}  ${line}`);
  const share = (text: string, most: number) => {
    const lines = wrapLines(text, width).map((line, index) => (index ? line.trimStart() : line));
    return lines.length <= most
      ? lines
      : [...lines.slice(0, most - 1), clip(lines.slice(most - 1).join(' '), width)];
  };

  const head = [
    ...(rows > 10 ? [colors.gray(S_BAR)] : []),
    ...beside(share(message, Math.max(Math.floor(rows / 2) - 1, 1)), colors[hue](symbol)),
  ];
  if (!isOpen) {
    const summary = state === 'submit' ? view.summary() : 'Cancelled';
    return [...head, ...beside(wrapLines(summary, width).map(colors.dim), paint(S_BAR))].join('\n');
  }
  const notes =
    state === 'error'
      ? share(error, Math.max(Math.floor(rows / 3), 1)).map(colors.yellow)
      : [colors.dim(clip(state === 'validating' ? 'Checking…' : (view.hint ?? ''), width))];
  const foot = beside(notes, paint(S_BAR_END), ' ');
  const body = view.body({ width, height: Math.max(rows - head.length - foot.length, 1) });
  return [...head, ...beside(body, paint(S_BAR)), ...foot, ''].join('\n');
}
