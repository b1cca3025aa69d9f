import { InterruptedError } from '../errors/classes.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** One Ctrl-C can arrive twice: from the terminal, and passed on by a parent such as npm. */
const ECHO_MS = 250;

/**
 * Reports signals, uncaught errors, and a run that can never finish. A second signal exits at once.
 * Returns how to stop.
 */
export function watchProcess(interrupt: (reason: unknown) => void): () => void {
  let first: { name: string; time: number } | undefined;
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
      if (first?.name === name && Date.now() - first.time < ECHO_MS) return;
      if (first) process.exit(exitCode);
      first = { name, time: Date.now() };
      interrupt(new InterruptedError({ message: `Interrupted by ${name}`, exitCode }));
    };
  }
  for (const name of ['uncaughtException', 'unhandledRejection']) {
    // A program with a listener of its own has chosen to carry on.
    listeners[name] = (reason) => process.listenerCount(name) === 1 && interrupt(reason);
  }
  const set = (method: 'on' | 'off') => {
    for (const [name, listener] of Object.entries(listeners)) process[method](name, listener);
  };
  set('on');
  return () => set('off');
}
