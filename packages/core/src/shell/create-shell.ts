import type { Session } from '../execution/session.js';
import type { ShellJob } from './run-shell.js';
import type { Shell, ShellCommand } from './types.js';

const load = () => import('./run-shell.js');

/** A promise whose work starts when something first waits for it. */
function onDemand<T, TMore>(start: () => Promise<T>, more: TMore): Promise<T> & TMore {
  let started: Promise<T> | undefined;
  const run = () => (started ??= start());
  return {
    ...more,
    // biome-ignore lint/suspicious/noThenProperty: it is meant to be awaited
    then: (onValue, onError) => run().then(onValue, onError),
    catch: (onError) => run().catch(onError),
    finally: (onEnd) => run().finally(onEnd),
    [Symbol.toStringTag]: 'ShellCommand',
  };
}

/** Makes a handler's `shell`. The shell itself loads when a command first runs. */
export function createShell(session: Session): Shell {
  return (strings, ...values) => {
    const job: ShellJob = { strings, values, session };
    const set = (settings: Partial<ShellJob>) => {
      Object.assign(job, settings);
      return command;
    };
    const command: ShellCommand = onDemand(async () => (await load()).runShell(job), {
      quiet: () => set({ quiet: true }),
      nothrow: () => set({ nothrow: true }),
      interactive: () => set({ interactive: true }),
      cwd: (cwd: string) => set({ cwd }),
      env: (env: ShellJob['env']) => set({ env: { ...job.env, ...env } }),
      stdin: (stdin: string | Uint8Array) => set({ stdin }),
      text: async () => (await command.quiet()).text(),
      json: async <T>() => (await command.quiet()).json() as T,
      bytes: async () => (await command.quiet()).bytes(),
      lines: () =>
        onDemand(async () => (await load()).linesOf(await command.text()), {
          async *[Symbol.asyncIterator]() {
            yield* (await load()).streamLines(job);
          },
        }),
    });
    return command;
  };
}
