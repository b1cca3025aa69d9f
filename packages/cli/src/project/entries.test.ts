import { expect, it } from 'vitest';
import { project } from '../../test/project-folder.js';
import { mainProgram } from './entries.js';

const files = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const names = (entries) => entries.map(({ name }) => name);

it.each([
  ['a CLI alone', files('src/cli.ts'), {}, {}, ['cli'], []],
  ['a CLI and a library', files('src/cli.tsx', 'src/index.ts'), {}, {}, ['cli'], ['index']],
  ['a library alone', files('src/index.ts'), {}, {}, [], ['index']],
  [
    'an index that is the bin',
    files('src/index.ts'),
    {},
    { bin: './dist/index.js' },
    ['index'],
    [],
  ],
  [
    'a second bin',
    files('src/cli.ts', 'src/tools/b.mts'),
    {},
    { bin: { a: 'dist/cli.js', b: './dist/tools/b.js', c: 'bin/stub.js' } },
    ['cli', 'tools/b'],
    [],
  ],
  ['a bin alone', files('src/a/main.ts'), {}, { bin: 'dist/a/main.js' }, ['a/main'], []],
  ['a shebang', { 'a/run.ts': '#!/usr/bin/env node\n' }, { entry: './a/run.ts' }, {}, ['run'], []],
  ['a name with brackets', files('[a]/cli.ts'), { entry: '[a]/cli.ts' }, {}, ['cli'], []],
  [
    'globs',
    files('src/a.ts', 'src/a.test.ts', 'src/types.d.ts', 'src/b/c.ts', 'src/bin/index.ts'),
    { entry: ['src/**/*.ts', '!**/*.test.ts'] },
    {},
    ['bin/index'],
    ['a', 'b/c'],
  ],
  ['a source base', files('src/cli.ts'), { sourceBase: '.' }, {}, ['src/cli'], []],
])('finds the entries of %s', async (_, sources, settings, manifest, bins, libraries) => {
  const found = await project(sources, settings, manifest);
  expect([names(found.bins), names(found.libraries)]).toEqual([bins, libraries]);
});

it.each([
  [{}, {}, /no src\/cli\.ts or src\/index\.ts/],
  [files('src/cli.ts'), { entry: ['src/cli.ts', 'src/typo.ts'] }, /src\/typo\.ts matches no file/],
  [files('src/cli.ts'), { entry: [] }, /names no source file/],
  [files('src/cli.ts'), { sourceBase: 'lib' }, /outside build\.sourceBase/],
  [{ 'package.json': '{,}' }, {}, /package\.json is not valid/],
  [{ 'cleat.config.mjs': 'export const a = 1' }, {}, /no default export/],
  [{ 'cleat.config.mjs': 'throw new Error("boom")' }, {}, /Could not load \S+config\.mjs: boom/],
  [{ 'cleat.config.mjs': 'export default { build: { outdir: 3 } }' }, {}, /build\.outdir: /],
  [{ 'cleat.config.mjs': 'export default { dev: { wacth: true } }' }, {}, /dev\.wacth: /],
])('explains a project that cannot be opened (%#)', async (sources, settings, message) => {
  await expect(project(sources, settings)).rejects.toThrow(message);
});

it('prefers flags to the config file, but not flags left out', async () => {
  const config = "export default { build: { outdir: './out/', minify: false } }";
  const sources = { ...files('src/cli.ts'), 'cleat.config.mjs': config };
  const { outdir, settings } = await project(sources, { outdir: undefined, minify: true });
  expect([outdir, settings.minify]).toEqual(['out', true]);
});

it('takes a lone entry for the program, and will not guess among several', async () => {
  const sources = files('a.ts', 'b.ts');
  expect(mainProgram(await project(sources, { entry: 'a.ts' })).source).toBe('a.ts');
  const both = await project(sources, { entry: '*.ts' });
  expect(() => mainProgram(both)).toThrow('--entry');
});
