import { InterruptedError } from '../errors/classes.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Reports signals and uncaught errors. A second signal exits at once. Returns how to stop. */
export function watchProcess(interrupt: (reason: unknown) => void): () => void {
  let signalled = false;
  const onSignal = (name: keyof typeof SIGNALS) => {
    const exitCode = SIGNALS[name];
    if (signalled) process.exit(exitCode);
    signalled = true;
    interrupt(new InterruptedError({ message: `Interrupted by ${name}`, exitCode }));
  };
  const set = (method: 'on' | 'off') => {
    for (const name of Object.keys(SIGNALS)) process[method](name, onSignal);
    process[method]('uncaughtException', interrupt);
  };
  set('on');
  return () => set('off');
}
