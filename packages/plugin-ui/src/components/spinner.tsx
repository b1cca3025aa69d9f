import { Spinner as InkSpinner } from '@inkjs/ui';
import { oneLine } from './text.js';

/** The props of `Spinner`. */
export interface SpinnerProps {
  label?: string;
}

/** Shows that work is going on. */
export function Spinner({ label = '' }: SpinnerProps) {
  return <InkSpinner label={oneLine(label)} />;
}
