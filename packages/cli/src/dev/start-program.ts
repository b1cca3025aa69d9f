import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';

export interface RunningProgram {
  /** Resolves to the exit code. */
  exited: Promise<number>;
  /** Asks the program to end, and insists if it does not. */
  stop(signal?: NodeJS.Signals): Promise<void>;
}

const GRACE_MS = 3000;

/** Starts Node on this terminal. */
export function startProgram(args: string[], cwd: string, env: NodeJS.ProcessEnv): RunningProgram {
  const child = spawn(process.execPath, args, { cwd, env, stdio: 'inherit' });
  const exited = once(child, 'exit').then(
    ([code, signal]) => (code as number | null) ?? 128 + constants.signals[signal as 'SIGTERM'],
  );
  return {
    exited,
    async stop(signal = 'SIGTERM') {
      const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
      // Windows has given Ctrl-C to the program too, and there any signal would end it at once.
      if (signal !== 'SIGINT' || process.platform !== 'win32') child.kill(signal);
      await exited;
      clearTimeout(timer);
    },
  };
}
