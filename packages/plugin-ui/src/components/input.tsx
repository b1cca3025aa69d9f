import { Box, type DOMElement, Text } from 'ink';
import { useContext, useLayoutEffect, useRef, useState } from 'react';
import { SurfaceContext } from '../app/surface.js';
import { isClick, useMouse } from '../app/use-mouse.js';
import { CSI, INVERSE } from '../terminal/escape-codes.js';
import { graphemesOf } from '../terminal/split-input.js';
import { editLine, type Line } from './edit-line.js';
import { oneLine } from './text.js';
import { type FocusProps, useFocusable } from './use-focusable.js';

/** The props of `Input`. Without `value`, it keeps the text itself. */
export interface InputProps extends FocusProps {
  value?: string;
  defaultValue?: string;
  placeholder?: string;
  /** Shown in place of each character. */
  mask?: string;
  onChange?: (value: string) => void;
  onSubmit?: (value: string) => void;
}

// Written out, because Ink's `inverse` is lost where colours are off.
const asCursor = (character: string) => `${INVERSE}${character}${CSI}27m`;

/** One line of text to edit. */
export function Input(props: InputProps) {
  const { placeholder = '', mask, onChange, onSubmit } = props;
  const [own, setOwn] = useState(props.defaultValue ?? '');
  // Counted from the end, so that the cursor stays there when the owner sets a new value.
  const [fromEnd, setFromEnd] = useState(0);
  const value = props.value ?? own;
  const characters = graphemesOf(value);
  const cursor = Math.max(0, characters.length - fromEnd);
  const line = { before: characters.slice(0, cursor), after: characters.slice(cursor) };

  function change({ before, after }: Line) {
    const next = before.join('') + after.join('');
    setFromEnd(after.length);
    setOwn(next);
    if (next !== value) onChange?.(next);
  }
  const { isFocused, focus } = useFocusable(
    props,
    (input, key) => (key.return ? onSubmit?.(value) : change(editLine(line, input, key))),
    (joined, pasted) => {
      // Under a mask, no one would see that a key of several lines had been changed.
      const text = mask === undefined ? joined : pasted.replace(/\n$/, '');
      change({ ...line, before: [...line.before, text] });
    },
  );
  const box = useRef<DOMElement>(null);
  const { typing } = useContext(SurfaceContext);
  useLayoutEffect(() => {
    if (!isFocused) return undefined;
    typing.input = box.current;
    return () => {
      typing.input = null;
    };
  }, [isFocused, typing]);
  useMouse((event) => {
    if (isClick(event) && !props.disabled) focus();
  }, box);

  const shown = value ? characters.map((character) => mask ?? character) : graphemesOf(placeholder);
  const part = (start: number, end?: number) => oneLine(shown.slice(start, end).join(''));
  const atCursor = part(cursor, cursor + 1) || ' ';
  return (
    <Box ref={box}>
      <Text dimColor={!value || !!props.disabled}>
        {part(0, cursor) + (isFocused ? asCursor(atCursor) : atCursor) + part(cursor + 1)}
      </Text>
    </Box>
  );
}
