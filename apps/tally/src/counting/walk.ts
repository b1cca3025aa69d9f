import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '@cleat/core';
import { enterFolder, isIgnored, type Layer, layerOf, layersAbove } from './ignore-rules.js';

export interface WalkOptions {
  cwd: string;
  ignore: readonly string[];
  unreadable: (path: string, error: unknown) => void;
}

function statNamed(path: string, cwd: string) {
  try {
    const stats = statSync(resolve(cwd, path));
    if (stats.isFile() || stats.isDirectory()) return stats;
  } catch (cause) {
    const { code = '' } = cause as NodeJS.ErrnoException;
    const missing = code === 'ENOENT' || code === 'ENOTDIR';
    throw new UsageError({
      message: missing ? `No such file or folder: ${path}` : `Cannot open ${path} (${code})`,
      hint: `Check the path. It starts from ${cwd}`,
      cause,
    });
  }
  throw new UsageError({ message: `Not a file or folder: ${path}`, hint: 'Leave it out.' });
}

/** Yields the files under `paths`. Like Git, it follows a link only if the link itself is named. */
export function* walk(
  paths: readonly string[],
  { cwd, ignore, unreadable }: WalkOptions,
): Generator<string> {
  const roots = paths.map((path) => ({ path: resolve(cwd, path), stats: statNamed(path, cwd) }));

  function* below(folder: string, outer: readonly Layer[], given: Layer): Generator<string> {
    let entries: Dirent[];
    let layers: Layer[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
      layers = enterFolder(folder, outer);
    } catch (error) {
      unreadable(folder, error);
      return;
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.name === '.git' || isIgnored(path, entry.isDirectory(), [given, ...layers]))
        continue;
      if (entry.isDirectory()) yield* below(path, layers, given);
      else if (entry.isFile()) yield path;
    }
  }

  for (const { path, stats } of roots) {
    const given = layerOf(path, cwd, ignore);
    if (stats.isDirectory()) yield* below(path, layersAbove(path), given);
    else if (!isIgnored(path, false, [given])) yield path;
  }
}
