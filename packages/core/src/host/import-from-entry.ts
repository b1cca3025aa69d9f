import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Host } from './host.js';

/** Imports a module's default export as the entry file would, never from the working directory. */
export async function importFromEntry(specifier: string, { entry }: Host): Promise<unknown> {
  const module = (await import(locate(specifier, entry))) as { default?: unknown };
  return module.default ?? module;
}

function locate(specifier: string, entry: string | undefined): string {
  if (specifier.startsWith('file:')) return specifier;
  if (isAbsolute(specifier)) return pathToFileURL(specifier).href;
  if (!entry) throw new Error('there is no entry file to resolve it from. Give an absolute path.');
  // A bin is usually a link into its package.
  const file = realpathSync(entry);
  const path = specifier.startsWith('.')
    ? resolve(dirname(file), specifier)
    : createRequire(file).resolve(specifier);
  return pathToFileURL(path).href;
}
