import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { portablePath } from '../project/paths.js';
import { HOLE } from './texts.js';

export const statOf = (path: string) => {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
};

/** The deepest folder or file that a path is sure to lead through. */
export function fixedPart(folder: string, path: string): string {
  return resolve(folder, path.replace(new RegExp(`[^/]*${HOLE}.*`, 's'), ''));
}

/** The file at a path, or the source that the path would be built from. */
export function fileAt(path: string): string | undefined {
  const sources = ['ts', 'tsx'].map((type) => path.replace(/(?<=\.[cm]?)jsx?$/, type));
  return [path, ...sources, `${path}.ts`, `${path}.js`].find((file) => statOf(file)?.isFile());
}

/** The files that a path from `folder` can mean: one, all of a folder, or those that fit its holes. */
export function filesAt(folder: string, path: string): string[] {
  const fixed = fixedPart(folder, path);
  if (!path.includes(HOLE) && !statOf(fixed)?.isDirectory()) return [fileAt(fixed) ?? []].flat();
  if (!statOf(fixed)?.isDirectory()) return [];
  const rest = new RegExp(`[^/]*${HOLE}.*`, 's').exec(path)?.[0] ?? HOLE;
  const pattern = rest
    .replace(/\/$/, '')
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    .replaceAll(HOLE, '.*')
    .replace(/js$/, '[jt]sx?');
  const fits = new RegExp(`^${pattern}($|/)`);
  return globSync('**', { cwd: fixed, dot: true, ignore: ['**/{node_modules,.git,.DS_Store}'] })
    .map((file) => resolve(fixed, file))
    .filter((file) => fits.test(portablePath(fixed, file)))
    .sort();
}
