import { type DOMElement, measureElement } from 'ink';
import { type RefObject, useContext, useEffect } from 'react';
import type { MouseEvent } from '../terminal/screen.js';
import { cornerOf, SurfaceContext } from './surface.js';

/** Listens to the mouse. Given the ref of a `Box`, it hears only events inside, from its corner. */
export function useMouse(
  listener: (event: MouseEvent) => void,
  within?: RefObject<DOMElement | null>,
): void {
  const { mouseListeners } = useContext(SurfaceContext);
  useEffect(() => {
    const hear = (event: MouseEvent) => {
      const placed = within ? within.current && relativeTo(within.current, event) : event;
      if (placed) listener(placed);
    };
    mouseListeners.add(hear);
    return () => void mouseListeners.delete(hear);
  });
}

function relativeTo(box: DOMElement, event: MouseEvent): MouseEvent | undefined {
  const { left, top } = cornerOf(box);
  const [x, y] = [event.x - left, event.y - top];
  const { width, height } = measureElement(box);
  return x >= 0 && y >= 0 && x < width && y < height ? { ...event, x, y } : undefined;
}

/** The release counts, so that a click which closes the interface leaves no report for the shell. */
export const isClick = ({ type, button }: MouseEvent): boolean =>
  type === 'up' && button === 'left';
