import { type Key, useFocus, useInput } from 'ink';
import { useContext, useId } from 'react';
import { SurfaceContext } from '../app/surface.js';

/** What every component that takes keys has. */
export interface FocusProps {
  /** For `useFocusManager().focus(id)`. */
  id?: string;
  /** Whether it takes the focus when nothing else has it. Defaults to true. */
  autoFocus?: boolean;
  disabled?: boolean;
}

/** Joins the Tab order, and hears keys while it has the focus. A paste is no key. */
export function useFocusable(
  { id: given, autoFocus = true, disabled = false }: FocusProps,
  onKey: (input: string, key: Key) => void,
  onPaste?: (line: string, pasted: string) => void,
): { isFocused: boolean; focus: () => void } {
  const generated = useId();
  const id = given ?? generated;
  const { live, typing } = useContext(SurfaceContext);
  const isActive = live && !disabled;
  const { isFocused, focus } = useFocus({ id, autoFocus, isActive });
  useInput(
    (input, key) => {
      // Ink drops the focus on Escape, after which no key would do anything.
      if (key.escape) focus(id);
      if (typing.pasted === undefined) onKey(input, key);
      else onPaste?.(input, typing.pasted);
    },
    { isActive: isFocused },
  );
  return { isFocused, focus: () => focus(id) };
}
