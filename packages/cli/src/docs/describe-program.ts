import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { CommandDescription } from '@cleat/core';
import { createDevFolder } from '../dev/dev-folder.js';
import { runTask } from '../worker/run-task.js';

const LIMITS = { timeout: 60_000, maxBuffer: 256 * 1024 * 1024, killSignal: 'SIGKILL' } as const;

/** Asks the project's CLI for its command tree, so that plugins and lazy commands all count. */
export async function describeProgram(
  root: string,
  entry: string | undefined,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Promise<CommandDescription> {
  const overrides = { entry };
  const { outdir } = await runTask('layout', { root, overrides }, signal);
  const { folder, remove } = createDevFolder(join(root, outdir));
  try {
    const { program } = await runTask('dev', { root, overrides, folder, maps: false }, signal);
    const args = [program, '--help', '--json'];
    const run = promisify(execFile)(process.execPath, args, { ...LIMITS, cwd: root, env, signal });
    run.child.stdin?.end();
    const { stdout } = await run.catch((cause: unknown) => {
      const { stderr = '', killed } = cause as { stderr?: string; killed?: boolean };
      const reason = killed ? 'It did not end within a minute.' : stderr.trim();
      throw new Error(`The CLI failed when run with --help --json.\n${reason}`, { cause });
    });
    return readTree(stdout, root);
  } finally {
    remove();
  }
}

/** Finds the tree among whatever else was printed, and takes this machine out of its defaults. */
export function readTree(stdout: string, root: string, home = homedir()): CommandDescription {
  const json = stdout.split('\n').findLast((line) => /^\{"name":.*"commands":\[/.test(line));
  if (json === undefined) {
    throw new Error(
      'The CLI printed no command tree for --help --json. Does its entry call cli.run()?',
    );
  }
  const anonymise = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(anonymise);
    if (typeof value !== 'string') return value;
    const place = [root, home].find(
      (path) => dirname(path) !== path && join(value, '/').startsWith(join(path, '/')),
    );
    if (place === undefined) return value;
    return (place === root ? '.' : '~') + value.slice(place.length).replaceAll('\\', '/');
  };
  const revive = (key: string, value: unknown) => (key === 'default' ? anonymise(value) : value);
  return JSON.parse(json, revive) as CommandDescription;
}
