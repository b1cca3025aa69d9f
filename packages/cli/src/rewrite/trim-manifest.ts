import { dirname, resolve } from 'node:path';
import { readManifest } from '../project/manifest.js';
import { statOf } from '../survey/files-at.js';
import { propertyOf } from '../survey/syntax.js';
import type { Draft } from './draft.js';

/** Inlines only the fields that a module reads of the package.json that it imports. */
export function trimManifest(draft: Draft): void {
  const { syntax, folder } = draft;
  for (const node of syntax.nodes) {
    if (node.type !== 'ImportDeclaration' || !/^\..*\/package\.json$/.test(node.source.value))
      continue;
    const path = resolve(folder, node.source.value);
    const [only, ...others] = node.specifiers;
    if (only?.type !== 'ImportDefaultSpecifier' || others.length > 0 || !statOf(path)) continue;
    const manifest = readManifest(dirname(path));
    const fields = syntax.usesOf(only.local).map((use) => propertyOf(syntax.parentOf(use)) ?? '');
    if (!fields.every((field) => Object.hasOwn(manifest, field))) continue;
    const kept = Object.fromEntries(fields.map((field) => [field, manifest[field]]));
    const isLate = syntax.usesOf(only.local).some((use) => Number(use.start) < Number(node.start));
    if (!isLate) draft.replace(node, `const ${only.local.name} = ${JSON.stringify(kept)};`);
  }
}
