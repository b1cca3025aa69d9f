import { Box } from 'ink';
import { Fragment, type ReactNode, useContext, useEffect, useMemo, useState } from 'react';
import { DialogContext, DialogDismissedError, type DialogManager } from './dialog-manager.js';
import { type Answering, ChooseDialog, ConfirmDialog } from './dialogs.js';
import { SurfaceContext } from './surface.js';

interface OpenDialog {
  id: number;
  view: ReactNode;
  dismiss(): void;
}

function createManager(live: boolean, show: (dialog: OpenDialog | undefined) => void) {
  const queue = new Set<OpenDialog>();
  let count = 0;
  const ask = <T,>(title: string, view: (answering: Answering<T>) => ReactNode) =>
    new Promise<T>((resolve, reject) => {
      if (!live) {
        throw new DialogDismissedError({
          message: `"${title}" needs a terminal to be answered.`,
          exitCode: 1,
        });
      }
      const finish = () => {
        queue.delete(dialog);
        show([...queue][0]);
      };
      const answer = (value: T) => {
        finish();
        resolve(value);
      };
      const dismiss = () => {
        finish();
        reject(new DialogDismissedError({ message: `"${title}" was dismissed.`, exitCode: 130 }));
      };
      const dialog = { id: count++, view: view({ answer, dismiss }), dismiss };
      show([...queue.add(dialog)][0]);
    });
  const manager: DialogManager = {
    confirm: (options) => ask(options.title, (ends) => <ConfirmDialog {...options} {...ends} />),
    choose: (options) =>
      options.options.some(({ disabled }) => !disabled)
        ? ask(options.title, (ends) => <ChooseDialog {...options} {...ends} />)
        : Promise.reject(new Error(`"${options.title}" has no enabled option to choose.`)),
  };
  return { manager, queue };
}

/** Shows the open dialog: over a full screen, or else under the interface. */
export function DialogHost({ children }: { children: ReactNode }) {
  const { live, fullScreen, columns, rows } = useContext(SurfaceContext);
  const [dialog, setDialog] = useState<OpenDialog>();
  const { manager, queue } = useMemo(() => createManager(live, setDialog), [live]);
  useEffect(
    () => () => {
      for (const waiting of queue) waiting.dismiss();
    },
    [queue],
  );
  const centred = {
    position: 'absolute',
    width: columns,
    height: rows,
    alignItems: 'center',
    justifyContent: 'center',
  } as const;
  return (
    <DialogContext value={manager}>
      {children}
      {dialog && (
        <Box {...(fullScreen && centred)}>
          <Fragment key={dialog.id}>{dialog.view}</Fragment>
        </Box>
      )}
    </DialogContext>
  );
}
