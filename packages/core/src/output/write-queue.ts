import type { Host, OutputStream } from '../host/host.js';

interface Step {
  /** Unset while the code for the step is loading. */
  print?: () => void;
  /** Prints something in its place if the code never arrives. */
  fallback?: (() => void) | undefined;
}

/**
 * Keeps output in order around code that loads on first use. `output()` and the like return at
 * once, so whatever is written while their code loads is held back until they have had their turn.
 */
export interface WriteQueue {
  print<T>(loading: Promise<T>, print: (loaded: T) => void, fallback?: () => void): void;
  /** Resolves once nothing is held back. Rejects if a step failed. */
  drained(): Promise<void>;
}

const queues = new WeakMap<OutputStream, WriteQueue>();

/** The queue of a host. Nested runs write to the same streams, and share it. */
export function writeQueueOf(host: Host): WriteQueue {
  const queue = queues.get(host.stdout) ?? createWriteQueue(host);
  queues.set(host.stdout, queue);
  return queue;
}

function createWriteQueue(host: Host): WriteQueue {
  const steps: Step[] = [];
  const pending: Promise<void>[] = [];
  let restores: (() => void)[] = [];
  let flushing = false;

  function hold(stream: OutputStream) {
    const { write } = stream as { write: (...parts: unknown[]) => boolean };
    stream.write = (...parts: unknown[]) => {
      if (flushing || steps.length === 0) return write.apply(stream, parts);
      steps.push({ print: () => write.apply(stream, parts) });
      return true;
    };
    return () => {
      stream.write = write;
    };
  }

  function flush(everything: boolean) {
    flushing = true;
    let done = 0;
    try {
      for (const step of steps) {
        if (!step.print && !everything) break;
        done++;
        (step.print ?? step.fallback)?.();
      }
    } finally {
      flushing = false;
      steps.splice(0, done);
      if (steps.length === 0) for (const restore of restores.splice(0).reverse()) restore();
      else if (steps[0]?.print) flush(everything);
    }
  }
  const flushOnExit = () => flush(true);

  return {
    print(loading, print, fallback) {
      if (restores.length === 0) {
        process.on('exit', flushOnExit);
        restores = [hold(host.stdout), hold(host.stderr), () => process.off('exit', flushOnExit)];
      }
      const step: Step = { fallback };
      steps.push(step);
      const settled = loading
        .then((loaded) => {
          step.print = () => print(loaded);
        })
        .finally(() => {
          step.print ??= () => fallback?.();
          flush(false);
        });
      settled.catch(() => undefined);
      pending.push(settled);
    },
    async drained() {
      while (pending.length > 0) await Promise.all(pending.splice(0));
    },
  };
}
