import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { constants } from 'node:os';
import type { ProcessTracker } from 'dax';

/** Makes the children of one script end as they would in a shell. Returns how to stop. */
export function mendChildren(tracker: ProcessTracker, hasSubshell: boolean): () => void {
  // dax shows only a child's id. The runtime announces the child itself just before.
  let newest: ChildProcess | undefined;
  const remember = (message: unknown) => {
    newest = (message as { process: ChildProcess }).process;
  };
  subscribe('child_process', remember);
  const running = new Set<ChildProcess>();
  tracker.addListener(({ kind, process: { pid } }) => {
    const child = newest;
    if (kind !== 'spawned' || child?.pid !== pid) return;
    reportSignalAsCode(child);
    running.add(child);
    child.once('exit', () => {
      running.delete(child);
      // In a subshell, another command may go on to read the same pipe.
      if (child.stdin && !hasSubshell) breakPipe(running);
    });
  });
  return () => unsubscribe('child_process', remember);
}

// dax takes a child that a signal killed, as a crash does, for one that succeeded.
function reportSignalAsCode(child: ChildProcess): void {
  const emit = child.emit.bind(child) as (...parts: unknown[]) => boolean;
  child.emit = (event: string | symbol, ...parts: unknown[]) => {
    const signal = event === 'exit' && (parts[1] as NodeJS.Signals | null);
    return signal ? emit(event, 128 + constants.signals[signal], signal) : emit(event, ...parts);
  };
}

// dax never closes a pipe, so `yes | head` would fill the memory. Only the stages of one pipeline
// run together, and the one that reads no pipe is the first.
function breakPipe(running: ReadonlySet<ChildProcess>): void {
  for (const stage of running) if (!stage.stdin) stage.stdout?.once('data', () => stage.kill());
}
