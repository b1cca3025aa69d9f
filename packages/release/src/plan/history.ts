import { posix } from 'node:path';
import { gitLine } from '../project/git.js';

/** The commit of this branch that gave a package its present version. */
export function bumpCommit(root: string, folder: string): Promise<string | undefined> {
  const flags = [
    '-1',
    '--first-parent',
    '-m',
    '--no-patch',
    '--format=%H',
    '-G^[[:space:]]*"version"',
  ];
  return gitLine(root, 'log', ...flags, '--', posix.join(folder, 'package.json'));
}

export async function isInCommit(root: string, commit: string, path: string): Promise<boolean> {
  return (await gitLine(root, 'ls-tree', commit, '--', path)) !== undefined;
}

/** Whether `commit` is `other`, or lies before it. */
export async function isAncestor(root: string, commit: string, other: string): Promise<boolean> {
  return (await gitLine(root, 'merge-base', '--end-of-options', commit, other)) === commit;
}
