import { useState } from 'react';

export interface Range {
  count: number;
  isDisabled?: ((index: number) => boolean) | undefined;
}

/** The enabled row nearest to an index, the later one of two. -1 if there is none. */
export function nearestEnabled({ count, isDisabled }: Range, wanted: number): number {
  const start = Math.max(0, Math.min(count - 1, Math.trunc(wanted) || 0));
  for (let distance = 0; distance < count; distance++) {
    for (const index of [start + distance, start - distance]) {
      if (index >= 0 && index < count && !isDisabled?.(index)) return index;
    }
  }
  return -1;
}

/** The next enabled row in a direction, around the ends. */
export function nextEnabled({ count, isDisabled }: Range, from: number, step: 1 | -1): number {
  for (let distance = 1; distance < count; distance++) {
    const index = (from + step * distance + count) % count;
    if (!isDisabled?.(index)) return index;
  }
  return from;
}

/** The first visible row. It moves only as far as it must to keep the active row in view. */
export function useWindow(active: number, height: number, count: number): number {
  const [last, setLast] = useState(0);
  const top = Math.max(0, Math.min(Math.max(last, active - height + 1), active, count - height));
  if (top !== last) setLast(top);
  return top;
}
