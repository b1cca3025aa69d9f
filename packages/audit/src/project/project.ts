import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import ignore from 'ignore';
import { createSizeMeter } from '../input/limits.js';
import { decode } from '../input/text.js';
import { type Fields, textEntries } from '../json-values.js';
import { ancestorsOf, type Workspace } from './workspace.js';

/** A package's source folder. Every path is relative to it and uses forward slashes. */
export interface Project {
  folder: string;
  workspace: Workspace | undefined;
  /** Where files are inherited from: `.`, the workspace's root, the repository's root. */
  roots: string[];
  /** Its package.json, then its workspace root's. */
  manifests: Fields[];
  scripts: Map<string, string>;
  /** Its own files, less those Git ignores, build output and nested packages. */
  files: string[];
  /** A file's text. One that is missing or past 2 MB reads as empty. */
  read(path: string): string;
  /** The entries that match, in `subfolder` of each root, nearest first. */
  find(name: RegExp, subfolder?: string): string[];
  isIgnored(path: string): boolean;
}

const NOT_SOURCE = /^(node_modules|\.git|\.yarn|dist|coverage)$/;

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

function readText(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= 2_000_000 ? decode(readFileSync(path)) : '';
  } catch {
    return '';
  }
}

export function openProject(
  folder: string,
  manifest: Fields,
  workspace: Workspace | undefined,
): Project {
  const between = (from: string, to: string) => relative(from, to).replaceAll(sep, '/');
  const repository = ancestorsOf(folder).find((path) => existsSync(join(path, '.git')));
  const roots = [...new Set([folder, workspace?.root ?? folder, repository ?? folder])];
  // Asking Git would honour the repository's own config, which can name programs to run.
  const ignores = roots.map((root) => ({
    root,
    rules: ignore({ allowRelativePaths: true }).add(readText(join(root, '.gitignore'))),
  }));
  const isIgnored = (path: string) =>
    ignores.some(({ root, rules }) => {
      const inRoot = between(root, join(folder, path)) + (path.endsWith('/') ? '/' : '');
      return !inRoot.startsWith('../') && rules.ignores(inRoot);
    });

  const count = createSizeMeter(folder);
  const walk = (prefix: string): string[] =>
    entriesOf(join(folder, prefix)).flatMap((entry) => {
      const path = prefix + entry.name;
      if (entry.isFile() && !isIgnored(path)) {
        count(0);
        return [path];
      }
      if (!entry.isDirectory() || NOT_SOURCE.test(entry.name) || isIgnored(`${path}/`)) return [];
      return existsSync(join(folder, path, 'package.json')) ? [] : walk(`${path}/`);
    });

  const relativeRoots = roots.map((root) => between(folder, root) || '.');
  return {
    folder,
    workspace,
    roots: relativeRoots,
    manifests: workspace && workspace.root !== folder ? [manifest, workspace.manifest] : [manifest],
    scripts: new Map(textEntries(manifest.scripts)),
    files: walk(''),
    read: (path) => readText(join(folder, path)),
    find: (name, subfolder = '.') =>
      relativeRoots.flatMap((root) =>
        entriesOf(join(folder, root, subfolder))
          .filter((entry) => name.test(entry.name))
          .map((entry) => posix.join(root, subfolder, entry.name)),
      ),
    isIgnored,
  };
}
