import { InterruptedError } from '../errors/classes.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Ctrl-C reaches a wrapper such as npx as well, which passes it on a moment later. */
const ECHO_MS = 250;

/** Reports signals and uncaught errors. A second signal exits at once. Returns how to stop. */
export function watchProcess(interrupt: (reason: unknown) => void): () => void {
  let first: { name: string; time: number } | undefined;
  const onSignal = (name: keyof typeof SIGNALS) => {
    const exitCode = SIGNALS[name];
    if (first?.name === name && Date.now() - first.time < ECHO_MS) return;
    if (first) process.exit(exitCode);
    first = { name, time: Date.now() };
    interrupt(new InterruptedError({ message: `Interrupted by ${name}`, exitCode }));
  };
  const set = (method: 'on' | 'off') => {
    for (const name of Object.keys(SIGNALS)) process[method](name, onSignal);
    process[method]('uncaughtException', interrupt);
  };
  set('on');
  return () => set('off');
}
