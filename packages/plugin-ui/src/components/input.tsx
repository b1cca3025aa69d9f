import { Box, type DOMElement, Text } from 'ink';
import { useRef, useState } from 'react';
import { isClick, useMouse } from '../app/use-mouse.js';
import { CSI } from '../terminal/escape-codes.js';
import { graphemesOf } from '../terminal/split-input.js';
import { editLine } from './edit-line.js';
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
const asCursor = (character: string) => `${CSI}7m${character}${CSI}27m`;

/** One line of text to edit. */
export function Input(props: InputProps) {
  const { placeholder = '', mask, onChange, onSubmit } = props;
  const [own, setOwn] = useState(props.defaultValue ?? '');
  // Counted from the end, so that the cursor stays there when the owner sets a new value.
  const [fromEnd, setFromEnd] = useState(0);
  const value = props.value ?? own;
  const characters = graphemesOf(value);
  const cursor = Math.max(0, characters.length - fromEnd);

  const { isFocused, focus } = useFocusable(props, (input, key) => {
    if (key.return) return onSubmit?.(value);
    const line = { before: characters.slice(0, cursor), after: characters.slice(cursor) };
    const { before, after } = editLine(line, input, key);
    const next = before.join('') + after.join('');
    setFromEnd(after.length);
    setOwn(next);
    if (next !== value) onChange?.(next);
  });
  const box = useRef<DOMElement>(null);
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
