import truncate from 'cli-truncate';
import stringWidth from 'string-width';

export interface Fit {
  align?: 'left' | 'right' | undefined;
  /** Which part of a text that is too long gives way to an ellipsis. */
  truncate?: 'start' | 'middle' | 'end' | undefined;
}

/** Cuts or pads a text to a width in cells. */
export function fit(text: string, width: number, how: Fit = {}): string {
  const cut =
    stringWidth(text) > width ? truncate(text, width, { position: how.truncate ?? 'end' }) : text;
  const padding = ' '.repeat(Math.max(0, width - stringWidth(cut)));
  return how.align === 'right' ? padding + cut : cut + padding;
}

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, stringWidth(text)), 0);

/** Narrows the widest columns until all fit. None goes under one cell. */
export function shrink(widths: readonly number[], available: number): number[] {
  let cap = Math.max(1, available);
  const capped = () => widths.map((width) => Math.min(width, cap));
  while (cap > 1 && capped().reduce((sum, width) => sum + width, 0) > available) cap--;
  return capped();
}
