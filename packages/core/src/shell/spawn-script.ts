import { statSync } from 'node:fs';
import { CommandBuilder, KillController, ProcessTracker } from 'dax';
import { exitCodeOf, toErrorMessage } from '../errors/thrown.js';
import type { Lifetime } from '../execution/lifetime.js';
import { fillInForDax } from './fill-in.js';
import type { Script } from './interpolate.js';
import { mendChildren } from './mend-children.js';
import { standInsForMissing } from './missing-programs.js';
import { createTreeKiller } from './tree-killer.js';
import type { ShellRequest } from './types.js';

interface Wiring {
  inheritStdin: boolean;
  /** Without it, the children get the process's own stdout and stderr. */
  write: ((stream: 'stdout' | 'stderr', chunk: Uint8Array) => void) | undefined;
  stop: AbortSignal | undefined;
  lifetime: Lifetime;
}

const running = new Set<() => void>();
const stopAll = () => {
  for (const stop of running) stop();
};

/** Runs a command line with dax, and resolves to its exit code. */
export async function spawnScript(
  script: Script,
  { command, cwd, env, stdin }: ShellRequest,
  { inheritStdin, write, stop, lifetime }: Wiring,
): Promise<number> {
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`\`${command}\` cannot run in ${cwd}, which is not a folder.`);
  }
  fillInForDax();
  const tracker = new ProcessTracker();
  const controller = new KillController();
  const killTree = createTreeKiller();
  const kill = (signal: 'SIGINT' | 'SIGTERM' | 'SIGKILL') => {
    killTree(
      tracker.processes.map(({ pid }) => pid),
      signal,
    );
    controller.kill(signal);
  };
  const terminate = () => {
    // Ctrl-C has reached the children too, and a different signal would be a second one.
    const byCtrlC = lifetime.ownsProcess && exitCodeOf(lifetime.interruption?.reason) === 130;
    kill(byCtrlC ? 'SIGINT' : 'SIGTERM');
  };
  const input = typeof stdin === 'string' ? Buffer.from(stdin) : stdin;
  const writer = (stream: 'stdout' | 'stderr') =>
    write && {
      writeSync(chunk: Uint8Array) {
        // The built-in commands reuse their buffers.
        write(stream, withoutName(Buffer.from(chunk)));
        return chunk.length;
      },
    };

  if (running.size === 0) process.on('exit', stopAll);
  running.add(terminate);
  stop?.addEventListener('abort', terminate);
  const undo = [
    mendChildren(tracker, script.hasSubshell),
    lifetime.onInterrupt(terminate),
    lifetime.onEnd(() => lifetime.interruption && kill('SIGKILL')),
  ];
  try {
    const { code } = await new CommandBuilder()
      .command(script.text)
      .registerCommands(await standInsForMissing(script.text))
      .cwd(cwd)
      .clearEnv()
      .env(env)
      .stdin(input ?? (inheritStdin ? 'inherit' : 'null'))
      .stdout(writer('stdout') ?? 'inherit')
      .stderr(writer('stderr') ?? 'inherit')
      .signal(controller.signal)
      .processTracker(tracker)
      .noThrow();
    return code;
  } catch (cause) {
    throw new Error(`\`${command}\` could not be run: ${toErrorMessage(cause)}`, { cause });
  } finally {
    for (const step of undo) step();
    running.delete(terminate);
    if (running.size === 0) process.off('exit', stopAll);
  }
}

// The CLI's user has never heard of dax.
const withoutName = (chunk: Buffer) =>
  chunk.length < 512 && /^dax: .*: command not found\n$/.test(chunk.toString())
    ? chunk.subarray('dax: '.length)
    : chunk;
