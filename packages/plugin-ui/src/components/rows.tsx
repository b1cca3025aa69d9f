import { Box, type DOMElement, type Key, Text } from 'ink';
import { type ReactNode, useContext, useRef, useState } from 'react';
import { SurfaceContext } from '../app/surface.js';
import { isClick, useMouse } from '../app/use-mouse.js';
import { nearestEnabled, nextEnabled, type Range, useWindow } from './selection.js';
import { oneLine } from './text.js';
import { type FocusProps, useFocusable } from './use-focusable.js';
import { useWidth } from './use-width.js';

/** What lists, tables and charts have in common. */
export interface RowsProps<TItem> extends FocusProps {
  /** The most rows to show at once. Defaults to four fewer than the terminal has. */
  height?: number;
  initialIndex?: number;
  /** Called on Enter or a click. With this or `onHighlight`, a pointer marks the active row. */
  onSelect?: (item: TItem, index: number) => void;
  onHighlight?: (item: TItem, index: number) => void;
  emptyText?: string;
}

interface Layout<TItem> {
  header?: string;
  row: (item: TItem, index: number) => ReactNode;
}

interface Props<TItem> extends RowsProps<TItem> {
  items: readonly TItem[];
  isDisabled?: Range['isDisabled'];
  /** Says how to draw rows in the width that there is. Their text must be safe already. */
  layout: (width: number) => Layout<TItem>;
}

const SPARE_ROWS = 4;
const POINTER_WIDTH = 2;

/** Draws the visible part of a list of any length, and moves through it. */
export function Rows<TItem>(props: Props<TItem>) {
  const { items, isDisabled, onSelect, onHighlight, emptyText = 'Nothing to show' } = props;
  const { live, rows } = useContext(SurfaceContext);
  const count = items.length;
  const height = Math.max(1, Math.floor(props.height ?? (live ? rows - SPARE_ROWS : count)));
  const points = live && !!(onSelect ?? onHighlight);
  // Without a pointer, the index is that of the first visible row.
  const range: Range = points ? { count, isDisabled } : { count: Math.max(1, count - height + 1) };
  const [wanted, setWanted] = useState(props.initialIndex ?? 0);
  const index = nearestEnabled(range, wanted);
  const windowTop = useWindow(index, height, count);
  const top = points ? windowTop : index;

  const tell = (listener: typeof onSelect, at: number) => {
    if (at in items) listener?.(items[at] as TItem, at);
  };
  const moveTo = (target: number) => {
    const next = nearestEnabled(range, target);
    setWanted(next);
    if (next !== index) tell(onHighlight, next);
  };
  const step = (by: 1 | -1, wraps: boolean) => {
    const next = nextEnabled(range, index, by);
    if (wraps || Math.sign(next - index) === by) moveTo(next);
  };
  const onKey = (input: string, key: Key) => {
    const letter = key.ctrl || key.meta ? '' : input;
    if (key.upArrow || letter === 'k') step(-1, points);
    else if (key.downArrow || letter === 'j') step(1, points);
    else if (key.pageUp || key.pageDown) moveTo(index + (key.pageUp ? -height : height));
    else if (key.home || letter === 'g') moveTo(0);
    else if (key.end || letter === 'G') moveTo(count);
    else if (key.return) tell(onSelect, index);
  };
  const takesKeys = !props.disabled && (points || count > height);
  const { isFocused, focus } = useFocusable(
    { ...props, disabled: !takesKeys, autoFocus: takesKeys && (props.autoFocus ?? true) },
    onKey,
  );

  const box = useRef<DOMElement>(null);
  const { header, row } = props.layout(useWidth(box) - (points ? POINTER_WIDTH : 0));
  const visible = items.slice(top, top + height);
  useMouse((event) => {
    if (!takesKeys) return;
    if (event.type.startsWith('scroll')) step(event.type === 'scroll-up' ? -1 : 1, false);
    if (!isClick(event)) return;
    focus();
    const line = event.y - (header === undefined ? 0 : 1);
    if (!points || !(line in visible) || isDisabled?.(top + line)) return;
    moveTo(top + line);
    tell(onSelect, top + line);
  }, box);

  const margin = points ? ' '.repeat(POINTER_WIDTH) : '';
  const pointer = isFocused ? <Text color="cyan">❯ </Text> : '› ';
  const place = points ? index + 1 : `${top + 1}-${top + visible.length}`;
  return (
    <Box ref={box} flexDirection="column" width="100%">
      {header !== undefined && (
        <Text bold wrap="truncate">
          {margin + header}
        </Text>
      )}
      {visible.map((item, line) => {
        const at = top + line;
        const active = points && at === index;
        return (
          <Text key={at} wrap="truncate" bold={active} dimColor={!!isDisabled?.(at)}>
            {active ? pointer : margin}
            {row(item, at) || ' '}
          </Text>
        );
      })}
      {count === 0 && <Text dimColor>{margin + oneLine(emptyText)}</Text>}
      {count > height && <Text dimColor wrap="truncate">{`${margin}${place} of ${count}`}</Text>}
    </Box>
  );
}
