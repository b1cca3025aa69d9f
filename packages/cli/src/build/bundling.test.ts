import { describe, expect, it } from 'vitest';
import { project } from '../../test/project-folder.js';
import { libraryOptions, programOptions } from './bundle-options.js';
import { startChunks } from './merge-start-chunks.js';

it('leaves peers and named packages, with their subpaths, out of a program', async () => {
  const opened = await project(
    { 'src/cli.ts': '', 'src/index.ts': '' },
    { external: ['a.b', /^x-/], noExternal: ['inlined'], format: ['cjs', 'esm'], onSuccess: 'x' },
    { peerDependencies: { peer: '*', inlined: '*' } },
  );
  const options = programOptions(opened, opened.bins, {});
  const names = ['a.b/sub', 'aXb', 'a.bc', 'x-y', 'peer', 'inlined'];
  const external = names.filter((name) => options.external.some((pattern) => pattern.test(name)));
  expect(external).toEqual(['a.b/sub', 'x-y', 'peer']);
  expect(options).toMatchObject({ entry: ['src/cli.ts'], format: 'esm', minify: true });
  expect(options).not.toHaveProperty('onSuccess');
  expect(libraryOptions(opened, {})).toMatchObject({
    entry: ['src/index.ts'],
    format: ['cjs', 'esm'],
  });
  expect(libraryOptions(opened, {})).not.toHaveProperty('minify');
});

describe('the chunks that load on every run', () => {
  const now = (name) => ({ path: `./shared/${name}.js`, kind: 'import-statement' });
  const later = (name) => ({ path: `./shared/${name}.js`, kind: 'dynamic-import' });
  const outputs = {
    './cli.js': { imports: [now('a'), now('b'), later('c')], exports: [] },
    './shared/a.js': {
      imports: [now('b'), { path: 'node:fs', kind: 'import-statement' }],
      exports: ['a'],
    },
    './shared/b.js': { imports: [], exports: ['b'] },
    './shared/c.js': { imports: [now('d')], exports: ['default'] },
    './shared/d.js': { imports: [], exports: ['d'] },
  };

  it('are those that the entry reaches without import(), each after its own imports', () => {
    expect(startChunks({ outputs })).toEqual(['./shared/b.js', './shared/a.js']);
  });

  it.each([
    ['share an export name', { './shared/b.js': { imports: [], exports: ['a'] } }],
    ['are loaded lazily too', { './shared/d.js': { imports: [later('b')], exports: [] } }],
    ['serve two programs', { './bin.js': { imports: [now('b')], exports: [] } }],
  ])('stay apart if they %s', (_, changes) => {
    expect(startChunks({ outputs: { ...outputs, ...changes } })).toEqual([]);
  });
});
