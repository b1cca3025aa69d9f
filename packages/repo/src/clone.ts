import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { delimiter, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { commitAll, listFiles, listWorkspaces, run } from '@cleat/release/project';

/** Commits the working tree, unsaved work included, to a new repository that has no remote. */
export async function cloneFiles(root: string, clone: string): Promise<void> {
  for (const file of await listFiles(root)) {
    mkdirSync(dirname(join(clone, file)), { recursive: true });
    cpSync(join(root, file), join(clone, file), { verbatimSymlinks: true });
  }
  await run('git', ['init', '--quiet', '--initial-branch=main'], { cwd: clone });
  await commitAll(clone, 'Copy the working tree');
}

// Tools write to these in place, which through a hard link would change the original.
const SCRATCH = /^\.(cache|vite|vite-temp)$/;
const REWRITTEN = '.package-lock.json';

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

function mirror(root: string, clone: string, folder: string): void {
  mkdirSync(join(clone, folder), { recursive: true });
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const [from, to] = [join(root, path), join(clone, path)];
    if (entry.isSymbolicLink()) {
      // On Windows a workspace's link is a junction, which holds an absolute path.
      const target = readlinkSync(from);
      if (isAbsolute(target)) symlinkSync(join(clone, relative(root, target)), to, 'junction');
      else symlinkSync(target, to);
    } else if (entry.isDirectory()) {
      if (!SCRATCH.test(entry.name)) mirror(root, clone, path);
    } else if (entry.name === REWRITTEN) copyFileSync(from, to);
    else linkOrCopy(from, to);
  }
}

/** Gives a clone the Turbo cache, so that what the clone adds to it stays out of the original. */
export function cloneCache(root: string, clone: string): void {
  const cache = join('.turbo', 'cache');
  if (existsSync(join(root, cache))) mirror(root, clone, cache);
}

/** Gives a clone the installed modules and the Turbo cache, much faster than `npm ci` would. */
export function cloneInstall(root: string, clone: string): void {
  const installs = listWorkspaces(root).map(({ folder }) => join(folder, 'node_modules'));
  for (const folder of new Set(['node_modules', ...installs])) {
    if (existsSync(join(root, folder))) mirror(root, clone, folder);
  }
  cloneCache(root, clone);
}

/** The environment without what `npm run` and GitHub add to point at the original checkout. */
export function detachedEnv(root: string, env = process.env): NodeJS.ProcessEnv {
  const tied =
    /^(npm_(package_|lifecycle_|command$|config_(local_prefix|workspaces?|loglevel)$)|init_cwd$|github_|turbo_cache_dir$)/i;
  const outside = (folder: string) => !`${folder}${sep}`.startsWith(`${root}${sep}`);
  return Object.fromEntries(
    Object.entries(env)
      .filter(([name]) => !tied.test(name))
      .map(([name, value = '']) =>
        /^path$/i.test(name)
          ? [name, value.split(delimiter).filter(outside).join(delimiter)]
          : [name, value],
      ),
  );
}
