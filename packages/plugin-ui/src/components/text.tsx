import { printable } from '@cleat/core';
import { Text as InkText, type TextProps as InkTextProps } from 'ink';
import { Children } from 'react';

/** The props of Ink's `Text`. */
export type TextProps = InkTextProps;

/** A tab would move the cursor by a distance that the layout cannot know. */
const safeText = (text: string): string =>
  printable(text.replaceAll('\r\n', '\n')).replaceAll('\t', '  ');

export const oneLine = (text: string): string => safeText(text).replaceAll('\n', ' ');

/** Styled text. Control characters in it are shown as `\u001b` and the like, never obeyed. */
export function Text({ children, ...style }: TextProps) {
  return (
    <InkText {...style}>
      {Children.map(children, (child) => (typeof child === 'string' ? safeText(child) : child))}
    </InkText>
  );
}
