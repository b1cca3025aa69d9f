import { Box } from 'ink';
import { type ReactNode, useContext, useLayoutEffect, useState } from 'react';
import { nearestEnabled, nextEnabled, useWindow } from '../components/selection.js';
import { oneLine, Text } from '../components/text.js';
import { CSI, ESC } from '../terminal/escape-codes.js';
import type { ChooseOptions, ConfirmOptions } from './dialog-manager.js';
import { SurfaceContext, useTerminalSize } from './surface.js';

export interface Answering<T> {
  answer: (value: T) => void;
  dismiss: () => void;
}

const arrow = (letter: string) => [CSI + letter, `${ESC}O${letter}`];
const KEYS = {
  dismiss: [ESC, '\u0003'],
  enter: ['\r', '\n'],
  yes: [...arrow('D'), 'h', 'y', 'Y'],
  no: [...arrow('C'), 'l', 'n', 'N'],
  toggle: ['\t', `${CSI}Z`],
  up: [...arrow('A'), 'k'],
  down: [...arrow('B'), 'j'],
};
type Action = keyof typeof KEYS;

interface FrameProps {
  title: string;
  message: string | undefined;
  actions: Partial<Record<Action, () => void>>;
  children: ReactNode;
}

function Frame({ title, message, actions, children }: FrameProps) {
  const { keyCaptures } = useContext(SurfaceContext);
  useLayoutEffect(() => {
    keyCaptures.push((key) => {
      const action = (Object.keys(KEYS) as Action[]).find((name) => KEYS[name].includes(key));
      if (action) actions[action]?.();
    });
    return () => void keyCaptures.pop();
  });
  return (
    // A background that names no colour fills the box with spaces, which hides what is under it.
    <Box flexDirection="column" borderStyle="round" paddingX={1} backgroundColor="default">
      <Text bold>{title}</Text>
      {message && <Text>{message}</Text>}
      {children}
    </Box>
  );
}

function Choice({ active, dim = false, label }: { active: boolean; dim?: boolean; label: string }) {
  return (
    <Text bold={active} dimColor={dim} wrap="truncate" {...(active && { color: 'cyan' })}>
      {active ? '❯' : ' '} {oneLine(label)}
    </Text>
  );
}

export function ConfirmDialog(props: ConfirmOptions & Answering<boolean>) {
  const { confirmLabel = 'Yes', cancelLabel = 'No', defaultValue = false } = props;
  const [yes, setYes] = useState(defaultValue);
  const actions = {
    yes: () => setYes(true),
    no: () => setYes(false),
    toggle: () => setYes(!yes),
    enter: () => props.answer(yes),
    dismiss: props.dismiss,
  };
  return (
    <Frame title={props.title} message={props.message} actions={actions}>
      <Box gap={2}>
        <Choice active={yes} label={confirmLabel} />
        <Choice active={!yes} label={cancelLabel} />
      </Box>
    </Frame>
  );
}

/** The border, the title, a line of message and the row of the cursor. */
const FRAME_ROWS = 5;

export function ChooseDialog<T>(props: ChooseOptions<T> & Answering<T>) {
  const { options, initialIndex = 0 } = props;
  const range = { count: options.length, isDisabled: (at: number) => !!options[at]?.disabled };
  const [index, setIndex] = useState(() => nearestEnabled(range, initialIndex));
  const lines = options.flatMap(({ label, hint, section, disabled = false }, at) => {
    const notes = [hint, disabled && 'disabled'].filter(Boolean).join(', ');
    const line = { at, disabled, label: notes ? `${label} (${notes})` : label };
    const opens = section && section !== options[at - 1]?.section;
    return opens ? [{ at: -1 - at, disabled, label: section }, line] : [line];
  });
  const height = Math.max(1, useTerminalSize().rows - FRAME_ROWS);
  const top = useWindow(
    lines.findIndex(({ at }) => at === index),
    height,
    lines.length,
  );
  const actions = {
    up: () => setIndex(nextEnabled(range, index, -1)),
    down: () => setIndex(nextEnabled(range, index, 1)),
    enter: () => props.answer(options[index]?.value as T),
    dismiss: props.dismiss,
  };
  return (
    <Frame title={props.title} message={props.message} actions={actions}>
      {lines.slice(top, top + height).map(({ at, label, disabled }) =>
        at < 0 ? (
          <Text key={at} underline wrap="truncate">
            {oneLine(label)}
          </Text>
        ) : (
          <Choice key={at} active={at === index} dim={disabled} label={label} />
        ),
      )}
    </Frame>
  );
}
