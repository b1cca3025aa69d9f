import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withExports } from './exports-map.js';

const esm = { code: './dist/index.js', types: './dist/index.d.ts' };
const cjs = { code: './dist/index.cjs', types: './dist/index.d.cts' };
const root = { types: esm.types, default: esm.code };
const self = { './package.json': './package.json' };
const plan = {
  outdir: 'dist',
  modules: { index: { esm } },
  stylesheets: [],
  exists: (path) => !path.includes('gone'),
};

it.each([
  ['nothing', undefined, {}, { '.': root, ...self }],
  ['a string', './dist/gone.js', {}, { '.': root, ...self }],
  ['bare conditions', { import: esm.code, types: esm.types }, {}, { '.': root, ...self }],
  [
    'conditions of others',
    { '.': { source: './src/index.ts', types: 'x', default: 'y', browser: './b.js' } },
    {},
    {
      '.': { source: './src/index.ts', types: esm.types, browser: './b.js', default: esm.code },
      ...self,
    },
  ],
  [
    'subpaths by hand, and one whose entry is gone',
    {
      './schema': './schema.json',
      './old': { default: './dist/gone.js' },
      './x/*': './dist/gone/*',
      './no': null,
    },
    {},
    { './schema': './schema.json', './x/*': './dist/gone/*', './no': null, '.': root, ...self },
  ],
  [
    'two formats',
    { '.': root },
    { modules: { index: { esm, cjs } } },
    { '.': { import: root, require: { types: cjs.types, default: cjs.code } }, ...self },
  ],
  [
    'excluded entries',
    { './private/a': './dist/a.js' },
    { modules: { 'ui/index': { esm }, 'private/b': { esm } }, exclude: ['./private/*'] },
    { './ui': root, ...self },
  ],
  [
    'custom exports and styles',
    undefined,
    { custom: { '.': { bun: './b.ts' } }, stylesheets: ['./dist/index.css'], all: true },
    {
      '.': { types: esm.types, bun: './b.ts', default: esm.code },
      './styles.css': './dist/index.css',
      './*': './*',
    },
  ],
  ['no package.json export', undefined, { includePackageJson: false }, { '.': root }],
])('updates exports that hold %s', (_, exports, changes, expected) => {
  const updated = withExports({ exports }, { ...plan, ...changes });
  // As text, since the order of conditions is their meaning.
  expect(JSON.stringify(updated.exports)).toBe(JSON.stringify(expected));
  expect(JSON.stringify(withExports(updated, { ...plan, ...changes }))).toBe(
    JSON.stringify(updated),
  );
});

it('gives a package with only a CLI no exports', () => {
  expect(withExports({ name: 'app' }, { ...plan, modules: {} })).toEqual({ name: 'app' });
});

it.each([
  [undefined, ['dist']],
  [['bin'], ['bin', 'dist']],
  [['./dist/'], ['./dist/']],
  [['dist/**/*.js'], ['dist/**/*.js']],
])('packs the output folder, given the files %j', (files, expected) => {
  expect(withExports({ files }, plan).files).toEqual(expected);
});

it('mends main and types only where they lead to nothing', () => {
  const updated = withExports({ main: './dist/gone.js', types: './hand.d.ts' }, plan);
  expect(updated).toMatchObject({ main: esm.code, types: './hand.d.ts' });
});

it('keeps every foreign condition, ahead of default, and settles in one step', () => {
  const names = ['types', 'import', 'require', 'default', 'source', 'browser', 'bun'];
  const check = (conditions) => {
    const exports = { '.': Object.fromEntries(conditions.map((name) => [name, `./${name}.js`])) };
    const once = withExports({ exports }, plan);
    const keys = Object.keys(once.exports['.']);
    const foreign = (list) => list.filter((name) => names.indexOf(name) > 3);
    expect([foreign(keys), keys.at(-1)]).toEqual([foreign(conditions), 'default']);
    expect(JSON.stringify(withExports(once, plan))).toBe(JSON.stringify(once));
  };
  fc.assert(fc.property(fc.shuffledSubarray(names), check), { seed: 1 });
});
