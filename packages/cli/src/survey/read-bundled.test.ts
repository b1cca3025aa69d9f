import { join } from 'node:path';
import { tempFolder } from '@cleat/test-support';
import { expect, it } from 'vitest';
import { judgePackages, withDependencies } from './judge-packages.js';
import { packageAt } from './packages.js';
import { readBundled, splitByInput } from './read-bundled.js';

function read(code, files = {}) {
  const root = tempFolder({
    'node_modules/a/lib/index.js': '',
    'node_modules/a/lib/part.js': '',
    'node_modules/a/data/x.txt': '',
    'node_modules/b/index.js': '',
    ...files,
  });
  const file = join(root, 'node_modules/a/lib/index.js');
  return readBundled(code, file, packageAt(root, file));
}

it.each([
  ['read(join3(import.meta.dirname, "..", "data", name))', 'finds files'],
  ['var u = new URL("../data/x.txt", import.meta.url); use(u.href)', 'finds files'],
  ['var fs = __require("fs"); var where = () => import.meta.filename', 'finds files'],
  ['(0, import_path.dirname)(import.meta.filename) + "/part.js"', 'finds files'],
  ['findAddon(import.meta.dirname)', 'finds files'],
  ['import.meta.resolve("b")', 'loads "b"'],
  ['import { createRequire as c } from "module"; var r = c(import.meta.url); r("b")', 'loads "b"'],
  ['((f) => f(__require))((r) => r("./part"))', 'loads "./part"'],
  ['lazy(__require); importLazy("b")', 'loads "b"'],
  ['__require("../data/" + name)', 'loads "../data/*"'],
])('a package needs its folder for: %s', (code, reason) => {
  expect(read(code).needsFolder).toContain(reason);
});

it.each([
  'createRequire(import.meta.url)("node:fs")',
  'createRequire(import.meta.url)("not-installed")',
  'var base = import.meta.url; fetch(base + name); if (typeof import.meta.dirname) base.slice(1)',
  'read(join(import.meta.dirname, "absent.json"))',
  'var r = createRequire(import.meta.url); function f(r) { r("b") }',
  '((f) => f(__require))((r) => r("fs"))',
  '__require(file); import(file)',
  'log("import.meta.dirname")',
])('and does not for: %s', (code) => expect(read(code).needsFolder).toBeUndefined());

it('knows an addon by its binding.gyp, a loader of plugins, and a hidden import', () => {
  const gyp = { 'node_modules/a/binding.gyp': '' };
  expect(read('bindings("a.node")', gyp).needsFolder).toContain('native addon');
  expect(read('import(url)')).toMatchObject({ loadsAnything: true, hidesImport: false });
  expect(read('var s = "return import(s)"; new Function("s", s)').hidesImport).toBe(true);
});

it('cuts a bundle only at the names of its inputs', () => {
  const parts = new Map();
  splitByInput('x\n// a.js\n1\n// note\n// b.js\n2\n// a.js\n3', { 'a.js': 1, 'b.js': 1 }, parts);
  expect([...parts.values()]).toEqual(['// a.js\n1\n// note\n// a.js\n3', '// b.js\n2\n']);
});

it.each([
  [{ dependencies: { outer: '*' } }, [], ['outer']],
  [{ dependencies: { outer: '*', inner: '*' } }, [], ['inner']],
  [{ devDependencies: { outer: '*' } }, [], ['outer']],
  [{}, ['inner'], []],
  [{}, ['outer'], []],
])('with %j and %j kept, judges %j', (manifest, kept, expected) => {
  const root = tempFolder({
    'node_modules/outer/package.json': '{ "dependencies": { "inner": "*", "absent": "*" } }',
    'node_modules/inner/i.js': '',
  });
  const [own, outer, inner] = ['cli.ts', 'node_modules/outer/i.js', 'node_modules/inner/i.js'].map(
    (file) => join(root, file),
  );
  const module = (file, imports, more) => [
    file,
    { owner: packageAt(root, file), imports: imports.map((path) => ({ path })), ...more },
  ];
  const modules = new Map([
    module(own, [outer]),
    module(outer, [inner]),
    module(inner, [outer], { needsFolder: 'is odd' }),
  ]);
  const judged = judgePackages({ root, manifest }, modules, (name) => kept.includes(name));
  expect(judged.map(({ name }) => name)).toEqual(expected);
  expect([...withDependencies([join(outer, '..')])]).toEqual([
    join(outer, '..'),
    join(inner, '..'),
  ]);
});
