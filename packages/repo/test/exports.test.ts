import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRoot, listPublic } from '@cleat/release/project';
import { expect, test } from 'vitest';

const LISTED = /^export (type )?\{([^}]*)\}/gm;
const DECLARED =
  /^export (?:async )?(?:(type|interface)|const|function\*?|(?:abstract )?class) ([\w$]+)/gm;

/** The names that a module exports. A `*` or a default stands as itself, for a reviewer to see. */
function namesIn(source) {
  const listed = [...source.matchAll(LISTED)].flatMap(([, type = '', list]) =>
    list
      .split(',')
      .map((item) => item.trim().replace(/[\w$]+ as /, ''))
      .filter(Boolean)
      .map((name) => type + name),
  );
  const declared = [...source.matchAll(DECLARED)].map(([, type, name]) =>
    type ? `type ${name}` : name,
  );
  const unnamed = source.match(/(?<=^export )(default|(type )?\*[^;]*)/gm) ?? [];
  return [...new Set([...listed, ...declared, ...unnamed])];
}

const root = findRoot();
const surfaces = listPublic(root)
  .map(({ folder, manifest }) => ({
    folder,
    lines: Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) => {
      const file = target['@cleat/source'];
      const names = file ? namesIn(readFileSync(join(root, folder, file), 'utf8')) : [];
      return names.map((name) => `${subpath} ${name}`);
    }),
  }))
  .filter(({ folder, lines }) => lines.length > 0 || existsSync(join(root, folder, 'exports.txt')));

test('reads every form of export', () => {
  const source = [
    "export { a, type B,\n  c as d,\n} from './x.js';",
    "export type { E as F } from './x.js';",
    'export interface G {}',
    'export async function h() {}',
    "export * from './y.js';",
  ].join('\n');
  expect(namesIn(source)).toEqual(['a', 'type B', 'd', 'type F', 'type G', 'h', "* from './y.js'"]);
});

test.each(surfaces)('$folder exports what its exports.txt lists', async ({ folder, lines }) => {
  const file = join(root, folder, 'exports.txt');
  const kept = existsSync(file) ? readFileSync(file, 'utf8').split(/\r?\n/) : [];
  // The file's own order stands, because renaming the project sorts the source anew.
  const ordered = new Set([...kept.filter((line) => lines.includes(line)), ...lines]);
  await expect(`${[...ordered].join('\n')}\n`).toMatchFileSnapshot(file);
});
