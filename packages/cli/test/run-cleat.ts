import { Writable } from 'node:stream';
import { cleanEnv } from '@cleat/test-support';
import { createProgram } from '../src/program.js';

/** Starts the tool in this process. Its Bun half is the built dist/worker.js. */
export function startCleat(cwd, argv, host = {}) {
  const seen = { stdout: '', stderr: '' };
  const stream = (name) =>
    new Writable({
      write(chunk, _, done) {
        seen[name] += chunk;
        done();
      },
    });
  const streams = { stdout: stream('stdout'), stderr: stream('stderr') };
  const running = createProgram().run(argv, {
    host: { cwd, env: cleanEnv(), ...streams, ...host },
  });
  return { seen, finished: running.then((code) => ({ code, ...seen })) };
}

export const runCleat = (cwd, ...argv) => startCleat(cwd, argv).finished;
