import { isAbsolute, relative, resolve, sep } from 'node:path';

/** The way from a folder to `path`, with forward slashes on every system. */
export function portablePath(folder: string, path: string): string {
  return relative(folder, resolve(folder, path)).split(sep).join('/');
}

/** The same, in the form that `import` and `exports` need. */
export function specifierFor(folder: string, path: string): string {
  const way = portablePath(folder, path);
  return way.startsWith('../') ? way : `./${way}`;
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = portablePath(folder, path);
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way);
}

export const SOURCE_EXTENSION = /\.[cm]?[jt]sx?$/;
export const DECLARATION_EXTENSION = /\.d\.[cm]?ts$/;
export const TEST_FILE = /\.(test|test-d|spec)\.\w+$/;

/** Whether a file is a module that can run. */
export function isCode(path: string): boolean {
  return SOURCE_EXTENSION.test(path) && !DECLARATION_EXTENSION.test(path);
}
