import { type DOMElement, measureElement } from 'ink';
import { type RefObject, useLayoutEffect, useState } from 'react';
import { useTerminalSize } from '../app/surface.js';

/** The width that the layout has given to a box. */
export function useWidth(box: RefObject<DOMElement | null>): number {
  const { columns } = useTerminalSize();
  const [measured, setMeasured] = useState({ columns, width: columns });
  useLayoutEffect(() => {
    const width = box.current ? measureElement(box.current).width : columns;
    if (width !== measured.width || columns !== measured.columns) setMeasured({ columns, width });
  });
  // A box that is as wide as its content grows again only if the content first asks for all.
  return measured.columns === columns ? measured.width : columns;
}
