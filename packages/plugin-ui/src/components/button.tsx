import { Box, type DOMElement } from 'ink';
import { type ReactNode, useRef } from 'react';
import { isClick, useMouse } from '../app/use-mouse.js';
import { Text } from './text.js';
import { type FocusProps, useFocusable } from './use-focusable.js';

/** The props of `Button`. */
export interface ButtonProps extends FocusProps {
  /** Called on Enter, Space or a click. */
  onClick?: () => void;
  children: ReactNode;
}

/** An action to take. */
export function Button({ onClick, children, ...props }: ButtonProps) {
  const box = useRef<DOMElement>(null);
  const { isFocused, focus } = useFocusable(props, (input, key) => {
    if (key.return || input === ' ') onClick?.();
  });
  useMouse((event) => {
    if (props.disabled || !isClick(event)) return;
    focus();
    onClick?.();
  }, box);
  return (
    <Box>
      <Box ref={box}>
        <Text dimColor={!!props.disabled} {...(isFocused && { color: 'cyan', bold: true })}>
          {isFocused ? '❯' : ' '} [ {children} ]
        </Text>
      </Box>
    </Box>
  );
}
