import { InterruptedError } from '../errors/classes.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** One Ctrl-C can arrive twice: from the terminal, and passed on by a parent such as npm. */
const ECHO_MS = 250;

/**
 * Reports signals, uncaught errors, and a run that can never finish. A second signal exits at once.
 * Returns how to stop.
 */
export function watchProcess(interrupt: (reason: unknown) => void): () => void {
  let first: string | undefined;
  let firstAt = 0;
  let stalled = false;
  const listeners: Record<string, (reason: unknown) => void> = {
    beforeExit() {
      const message =
        'The command never finished: it waits for a promise that nothing will settle.';
      // Another listener may settle it, so the event loop gets one more turn first.
      if (stalled) interrupt(new Error(message));
      else setImmediate(() => (stalled = true));
    },
  };
  for (const [name, exitCode] of Object.entries(SIGNALS)) {
    listeners[name] = () => {
      if (first === name && Date.now() - firstAt < ECHO_MS) return;
      if (first) process.exit(exitCode);
      first = name;
      firstAt = Date.now();
      interrupt(new InterruptedError({ message: `Interrupted by ${name}`, exitCode }));
    };
  }
  for (const name of ['uncaughtException', 'unhandledRejection']) {
    // A program with a listener of its own has chosen to carry on.
    listeners[name] = (reason) => process.listenerCount(name) === 1 && interrupt(reason);
  }
  const all = Object.entries(listeners);
  for (const entry of all) process.on(...entry);
  return () => {
    for (const [name, listener] of all) {
      const off = () => process.off(name, listener);
      // The echo must not kill what the caller does after the run.
      if (name === first) setTimeout(off, ECHO_MS).unref();
      else off();
    }
  };
}
