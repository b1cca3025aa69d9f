import { spawnSync } from 'node:child_process';

/** A command line, and what it must print. */
export interface Program {
  command: string;
  args: string[];
  cwd: string;
  expected?: RegExp;
  env?: Record<string, string>;
}

// Variables such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter every ratio.
const KEPT = /^(path|home|userprofile|(local)?appdata|systemroot|te?mp|tmpdir)$/i;
export const quietEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => KEPT.test(name)),
) as Record<string, string>;

/** Runs a program to its end. Throws unless it succeeds and prints what it should. */
export function runProgram({ command, args, cwd, expected, env }: Program) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: env ?? process.env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const ms = performance.now() - started;
  if (status !== 0 || (expected && !expected.test(stdout))) {
    const output = error?.message ?? `${stdout}${stderr}`.slice(0, 4000);
    throw new Error(`${[command, ...args.slice(0, 8)].join(' ')} failed in ${cwd}:\n${output}`);
  }
  return { ms, stdout, stderr };
}
