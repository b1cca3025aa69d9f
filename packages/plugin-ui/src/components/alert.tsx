import { Alert as InkAlert } from '@inkjs/ui';
import { Box } from 'ink';
import type { ReactNode } from 'react';
import { oneLine, Text } from './text.js';

/** The props of `Alert`. */
export interface AlertProps {
  type?: 'info' | 'success' | 'warning' | 'error';
  title?: string;
  children: ReactNode;
}

/** A message in a coloured frame. */
export function Alert({ type = 'info', title = '', children }: AlertProps) {
  return (
    // The alert grows along its parent, which must therefore be a row.
    <Box>
      <InkAlert variant={type} {...(title && { title: oneLine(title) })}>
        <Text>{children}</Text>
      </InkAlert>
    </Box>
  );
}
