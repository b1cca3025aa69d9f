import { existsSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { findPackage, type Manifest, packageOf, readManifest } from '../project/manifest.js';
import { isWithin, portablePath } from '../project/paths.js';

export interface Package {
  name: string;
  folder: string;
}

/** The package that holds a file, unless that is the project or a folder around it. */
export function packageAt(root: string, file: string): Package | undefined {
  const installed = /^(.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(portablePath(root, file));
  if (installed) return { name: String(installed[2]), folder: resolve(root, installed[0]) };
  if (isWithin(root, file)) return undefined;
  const folder = findPackage(dirname(file), ({ name }) => name !== undefined);
  if (folder === undefined || isWithin(folder, root)) return undefined;
  return { name: String(readManifest(folder).name), folder };
}

/** Bun has these two built in, but Node has not. */
export function isInNode(specifier: string): boolean {
  return isBuiltin(specifier) && !/^(ws|undici)$/.test(specifier);
}

/** The package that a specifier names, even if the rest of it is computed. */
export function packageNamed(specifier: string): string | undefined {
  const name = packageOf(specifier);
  return /^(@[\w.-]+\/)?\w[\w.-]*$/.test(name) && !isInNode(specifier) ? name : undefined;
}

/** The folder in which Node would find a package from `folder`. */
export function installedAbove(folder: string, name: string): string | undefined {
  const path = join(folder, 'node_modules', name);
  if (existsSync(path)) return realpathSync(path);
  return dirname(folder) === folder ? undefined : installedAbove(dirname(folder), name);
}

/** The packages that npm installs with this one. */
export function dependenciesOf(manifest: Manifest): string[] {
  const { dependencies, optionalDependencies, peerDependencies } = manifest;
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
}

export function manifestAt(folder: string): Manifest {
  return existsSync(join(folder, 'package.json')) ? readManifest(folder) : {};
}

/** Whether a package will be there when the build runs. A private project runs where it is built. */
export function isShipped(manifest: Manifest, name: string): boolean {
  return manifest.private === true || [manifest.name, ...dependenciesOf(manifest)].includes(name);
}
