import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { vi } from 'vitest';
import { cleanEnv } from './clean-env.js';

export interface ProcessOptions {
  cwd?: string;
  env?: Record<string, string>;
}

export interface Finished {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface Started {
  child: ChildProcessWithoutNullStreams;
  finished: Promise<Finished>;
  /** Resolves once stdout or stderr holds `text`. */
  waitFor(text: string): Promise<void>;
}

/** Starts a program with pipes for all three streams. Its stdin stays open. */
export function start(program: string, args: string[], options: ProcessOptions = {}): Started {
  const child = spawn(program, args, { cwd: options.cwd, env: cleanEnv(options.env) });
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      seen[name] += text;
    });
  }
  return {
    child,
    finished: new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...seen }));
    }),
    waitFor: (text) =>
      vi.waitFor(
        () => {
          const output = seen.stdout + seen.stderr;
          if (!output.includes(text)) throw new Error(`No "${text}" in:\n${output}`);
        },
        { timeout: 30_000, interval: 10 },
      ),
  };
}

/** Runs Node to its end, with an empty stdin. */
export function runNode(args: string[], options?: ProcessOptions): Promise<Finished> {
  const { child, finished } = start(process.execPath, args, options);
  child.stdin.end();
  return finished;
}
