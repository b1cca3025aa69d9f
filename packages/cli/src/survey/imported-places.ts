import { readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { isCode, specifierFor } from '../project/paths.js';
import { fileAt } from './files-at.js';
import { findAnchors, follow, type Place, RELATIVE } from './find-places.js';
import { packageAt } from './packages.js';
import { parseModule, type Syntax } from './syntax.js';

declare const Bun: { resolveSync(specifier: string, folder: string): string };

export const KNOWS_LOCATION = /import\.meta|__(dir|file)name/;

/**
 * The paths that a module makes of locations which it imports, as from a `paths.ts`. Each group
 * comes with the module that took its own location, and that module's own paths from it.
 */
export function findImportedPlaces(root: string, syntax: Syntax, folder: string) {
  return syntax.nodes.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return [];
    const origin = locate(node.source.value, folder);
    if (origin === undefined || !isAbsolute(origin) || !isCode(origin) || packageAt(root, origin))
      return [];
    const source = readFileSync(origin, 'utf8');
    const theirs = KNOWS_LOCATION.test(source) && parseModule(source, origin);
    return (theirs ? findAnchors(theirs, basename(origin)) : []).map(({ places: own }) => {
      const places = node.specifiers.flatMap((specifier): Place[] => {
        if (specifier.type !== 'ImportSpecifier' || !('name' in specifier.imported)) return [];
        const { name } = specifier.imported;
        return own
          .filter(({ exportedAs }) => exportedAs === name)
          .map(
            ({ text }) =>
              specifierFor(folder, resolve(dirname(origin), text)).replace(/\/$/, '') +
              (text.endsWith('/') ? '/' : ''),
          )
          .flatMap((text) =>
            syntax.usesOf(specifier.local).flatMap((use) => follow(syntax, use, { text })),
          );
      });
      return { origin, own, places };
    });
  });
}

function locate(specifier: string, folder: string): string | undefined {
  if (RELATIVE.test(specifier)) return fileAt(resolve(folder, specifier));
  try {
    // It may be an alias of tsconfig.json or package.json.
    return Bun.resolveSync(specifier, folder);
  } catch {
    return undefined;
  }
}
