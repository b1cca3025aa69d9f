import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.js';

/** Runs a git command that prints paths. They have forward slashes on every system. */
export async function gitPaths(root: string, command: string, args: string[]): Promise<string[]> {
  const output = await run('git', [command, '-z', ...args], { cwd: root });
  return output.split('\0').filter(Boolean);
}

/** Runs a git command that prints one line. It gives nothing where git has no answer. */
export function gitLine(root: string, ...args: string[]): Promise<string | undefined> {
  return run('git', args, { cwd: root }).then(
    (output) => output.trim() || undefined,
    () => undefined,
  );
}

/** Every file of the working tree that git tracks or would add. */
export async function listFiles(root: string): Promise<string[]> {
  const paths = await gitPaths(root, 'ls-files', ['--cached', '--others', '--exclude-standard']);
  return paths.filter((path) => {
    const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
    return stats !== undefined && !stats.isDirectory();
  });
}

/** Commits everything in a throwaway repository, whatever the user's hooks and signing settings. */
export async function commitAll(cwd: string, message: string): Promise<void> {
  const settings = [
    'user.name=Rehearsal',
    'user.email=rehearsal@example.invalid',
    'commit.gpgsign=false',
    'core.hooksPath=.git/no-hooks',
  ].flatMap((setting) => ['-c', setting]);
  await run('git', ['add', '--all'], { cwd });
  await run('git', [...settings, 'commit', '--quiet', '--allow-empty', '-m', message], { cwd });
}
