import { Box, type DOMElement } from 'ink';
import { useRef } from 'react';
import { oneLine, Text } from './text.js';
import { useWidth } from './use-width.js';

/** The props of `ProgressBar`. */
export interface ProgressBarProps {
  value: number;
  /** Defaults to 100. */
  max?: number;
  label?: string;
  color?: string;
  /** In cells, with the label and the percentage. Defaults to all there is. */
  width?: number;
}

/** How far a task has come. It shows 100% only when the task is done. */
export function ProgressBar({ value, max = 100, label, color = 'green', width }: ProgressBarProps) {
  const track = useRef<DOMElement>(null);
  const cells = useWidth(track);
  const done = Math.min(max, Math.max(0, value));
  const partOf = (whole: number) => Math.floor((done * whole) / max) || 0;
  return (
    <Box width={width ?? '100%'} gap={1}>
      {label && <Text wrap="truncate">{oneLine(label)}</Text>}
      <Box ref={track} flexGrow={1} flexBasis={0}>
        <Text wrap="truncate">
          <Text color={color}>{'█'.repeat(partOf(cells))}</Text>
          <Text dimColor>{'░'.repeat(Math.max(0, cells - partOf(cells)))}</Text>
        </Text>
      </Box>
      <Box flexShrink={0}>
        <Text>{`${partOf(100)}%`.padStart(4)}</Text>
      </Box>
    </Box>
  );
}
