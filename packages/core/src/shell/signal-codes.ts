import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { constants } from 'node:os';
import type { ProcessTracker } from 'dax';

/**
 * dax takes a child that a signal killed, as a crash does, for one that succeeded. This gives such
 * a child the code that shells do: 128 and the signal's number. Returns how to stop.
 */
export function reportSignalsAsCodes(tracker: ProcessTracker): () => void {
  // dax shows only a child's id. The runtime announces the child itself just before.
  let newest: ChildProcess | undefined;
  const remember = (message: unknown) => {
    newest = (message as { process: ChildProcess }).process;
  };
  subscribe('child_process', remember);
  tracker.addListener(({ kind, process: { pid } }) => {
    if (kind !== 'spawned' || newest?.pid !== pid) return;
    const emit = newest.emit.bind(newest) as (...parts: unknown[]) => boolean;
    newest.emit = (event: string | symbol, ...parts: unknown[]) => {
      const signal = event === 'exit' && (parts[1] as NodeJS.Signals | null);
      return signal ? emit(event, 128 + constants.signals[signal], signal) : emit(event, ...parts);
    };
  });
  return () => unsubscribe('child_process', remember);
}
