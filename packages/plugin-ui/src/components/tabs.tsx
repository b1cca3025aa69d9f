import { Box, type DOMElement } from 'ink';
import { type ReactNode, useRef, useState } from 'react';
import { isClick, useMouse } from '../app/use-mouse.js';
import { nearestEnabled, nextEnabled } from './selection.js';
import { oneLine, Text } from './text.js';
import { type FocusProps, useFocusable } from './use-focusable.js';

/** One page of `Tabs`. */
export interface Tab {
  id: string;
  label: string;
  content?: ReactNode;
  disabled?: boolean;
}

/** The props of `Tabs`. `value` and `defaultValue` are the id of a tab. */
export interface TabsProps extends FocusProps {
  tabs: readonly Tab[];
  value?: string;
  defaultValue?: string;
  onChange?: (id: string) => void;
}

function Title({ tab, active, onClick }: { tab: Tab; active: boolean; onClick: () => void }) {
  const box = useRef<DOMElement>(null);
  useMouse((event) => {
    if (isClick(event) && !tab.disabled) onClick();
  }, box);
  const label = oneLine(tab.label);
  return (
    <Box ref={box}>
      <Text bold={active} dimColor={!!tab.disabled} {...(active && { color: 'cyan' })}>
        {active ? `[${label}]` : ` ${label} `}
      </Text>
    </Box>
  );
}

// A component of its own, so that it comes before the content in the Tab order.
function Titles({
  tabs,
  index,
  step,
  show,
  ...props
}: TabsProps & {
  index: number;
  step: (by: 1 | -1) => void;
  show: (index: number) => void;
}) {
  const { isFocused, focus } = useFocusable(props, (input, key) => {
    if (key.leftArrow || input === 'h') step(-1);
    if (key.rightArrow || input === 'l') step(1);
  });
  const pick = (at: number) => {
    if (props.disabled) return;
    focus();
    show(at);
  };
  return (
    <Box columnGap={1} flexWrap="wrap">
      <Text color="cyan">{isFocused ? '❯' : ' '}</Text>
      {tabs.map((tab, at) => (
        <Title key={tab.id} tab={tab} active={at === index} onClick={() => pick(at)} />
      ))}
    </Box>
  );
}

/** A row of titles over the content of the active one. */
export function Tabs(props: TabsProps) {
  const { tabs, onChange } = props;
  const [own, setOwn] = useState(props.defaultValue);
  const range = { count: tabs.length, isDisabled: (at: number) => !!tabs[at]?.disabled };
  const index = nearestEnabled(
    range,
    tabs.findIndex(({ id }) => id === (props.value ?? own)),
  );
  const show = (at: number) => {
    const id = tabs[at]?.id;
    if (id === undefined || at === index) return;
    setOwn(id);
    onChange?.(id);
  };
  return (
    <Box flexDirection="column">
      <Titles
        {...props}
        index={index}
        show={show}
        step={(by) => show(nextEnabled(range, index, by))}
      />
      <Box key={tabs[index]?.id} flexDirection="column">
        {tabs[index]?.content}
      </Box>
    </Box>
  );
}
