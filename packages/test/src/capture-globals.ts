import { AsyncLocalStorage } from 'node:async_hooks';
import { Console } from 'node:console';
import type { Writable } from 'node:stream';

/** What stands in for the process's own during one run. */
export interface StandIns {
  stdout: Writable;
  stderr: Writable;
  exit(code?: number | string | null): never;
}

type Method = (...parts: unknown[]) => unknown;
type Run = StandIns & { console: Console };

// The globals are shared, so each call finds its run by where it was made.
const current = new AsyncLocalStorage<Run>();
const restores: (() => void)[] = [];
let running = 0;

function divert(owner: object, name: string, standIn: (run: Run) => object): void {
  const methods = owner as Record<string, Method | undefined>;
  const original = methods[name];
  const diverted: Method = (...parts) => {
    const run = current.getStore();
    return run ? (standIn(run) as typeof methods)[name]?.(...parts) : original?.apply(owner, parts);
  };
  methods[name] = diverted;
  restores.push(() => {
    if (methods[name] === diverted) methods[name] = original;
  });
}

/** Runs `work` with the console, the process's output streams and `process.exit` diverted. */
export async function captureGlobals<T>(standIns: StandIns, work: () => Promise<T>): Promise<T> {
  const own = new Console({ stdout: standIns.stdout, stderr: standIns.stderr, colorMode: false });
  if (running++ === 0) {
    for (const name of Object.keys(own)) divert(console, name, (run) => run.console);
    divert(process.stdout, 'write', (run) => run.stdout);
    divert(process.stderr, 'write', (run) => run.stderr);
    divert(process, 'exit', (run) => run);
  }
  try {
    return await current.run({ ...standIns, console: own }, work);
  } finally {
    if (--running === 0) for (const restore of restores.splice(0)) restore();
  }
}
