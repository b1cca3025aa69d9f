import { useApp, useInput, useTerminalSize } from '@cleat/plugin-ui/app';
import { BarChart, Box, type Column, Table, Text } from '@cleat/plugin-ui/components';
import { useState } from 'react';
import type { FileCount } from '../index.js';
import type { Language } from './languages.js';

const COLORS = ['cyan', 'green', 'yellow', 'magenta', 'blue', 'red'];
/** The title, two gaps, the position in a long list and the keys. */
const OTHER_ROWS = 5;

const format = (count: number) => count.toLocaleString('en');
const counted = (count: number, noun: string) =>
  `${format(count)} ${noun}${count === 1 ? '' : 's'}`;

const COLUMNS: Column<FileCount>[] = [
  { key: 'lines', label: 'Lines', format: ({ lines }) => format(lines) },
  { key: 'path', label: 'File', truncate: 'start' },
];

function Browser({ title, languages }: { title: string; languages: Language[] }) {
  const [{ index, isOpen }, setPlace] = useState({ index: 0, isOpen: false });
  const height = useTerminalSize().rows - OTHER_ROWS;
  const { exit } = useApp();
  useInput((input, key) => {
    if (input === 'q') exit();
    else if (key.escape || key.leftArrow) setPlace({ index, isOpen: false });
    else if (key.rightArrow) setPlace({ index, isOpen: true });
  });

  const open = isOpen ? languages[index] : undefined;
  const shown = open ? [open] : languages;
  const lines = shown.reduce((sum, { value }) => sum + value, 0);
  const files = shown.reduce((sum, language) => sum + language.files.length, 0);
  return (
    <Box flexGrow={1} gap={1} paddingX={1}>
      <Text wrap="truncate">
        <Text bold>{open?.label ?? title}</Text>
        <Text dimColor>{`  ${counted(lines, 'line')} in ${counted(files, 'file')}`}</Text>
      </Text>
      <Box flexGrow={1}>
        {open ? (
          <Table data={open.files} columns={COLUMNS} height={height - 1} />
        ) : (
          <BarChart
            data={languages.map((bar, at) => ({ ...bar, color: COLORS[at % COLORS.length] ?? '' }))}
            format={format}
            height={height}
            initialIndex={index}
            emptyText="No text files here"
            onHighlight={(_, at) => setPlace({ index: at, isOpen: false })}
            onSelect={(_, at) => setPlace({ index: at, isOpen: true })}
          />
        )}
      </Box>
      <Text dimColor wrap="truncate">
        {open ? '↑↓ scroll · Esc back · q quit' : '↑↓ move · Enter files · q quit'}
      </Text>
    </Box>
  );
}

export const browser = (title: string, languages: Language[]) => (
  <Browser title={title} languages={languages} />
);
