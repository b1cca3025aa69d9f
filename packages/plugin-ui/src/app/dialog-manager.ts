import { TaggedError } from '@cleat/core';
import { createContext, useContext } from 'react';

/** A dialog closed without an answer: by Escape or Ctrl-C, or because nobody is there to ask. */
export class DialogDismissedError extends TaggedError('DialogDismissedError')<{
  message: string;
  exitCode: number;
}>() {}

/** What `confirm` asks. */
export interface ConfirmOptions {
  title: string;
  message?: string;
  confirmLabel?: string;
  cancelLabel?: string;
  /** The answer that is marked at first. Defaults to no. */
  defaultValue?: boolean;
}

/** One answer to `choose`. */
export interface ChooseOption<TValue> {
  label: string;
  value: TValue;
  hint?: string;
  /** A heading over this option and the next ones that have the same. */
  section?: string;
  disabled?: boolean;
}

/** What `choose` asks. */
export interface ChooseOptions<TValue> {
  title: string;
  message?: string;
  options: readonly ChooseOption<TValue>[];
  /** Moved to the nearest option that is not disabled. */
  initialIndex?: number;
}

/** Opens dialogs, one at a time. While one is open it has all the keys. */
export interface DialogManager {
  confirm(options: ConfirmOptions): Promise<boolean>;
  choose<const TValue>(options: ChooseOptions<TValue>): Promise<TValue>;
}

export const DialogContext = createContext<DialogManager | undefined>(undefined);

/** Asks questions over the interface. */
export function useDialogManager(): DialogManager {
  const manager = useContext(DialogContext);
  if (!manager)
    throw new Error('useDialogManager works only in what uiPlugin or runTuiRender draws.');
  return manager;
}
