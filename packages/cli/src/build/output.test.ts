import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder, unprovenOn } from '@cleat/test-support';
import { describe, expect, it } from 'vitest';
import { project } from '../../test/project-folder.js';
import { readManifest, updateManifest } from '../project/manifest.js';
import { findBun } from '../worker/find-bun.js';
import { cleanOutdir } from './clean-outdir.js';
import { listLicenses } from './licenses.js';
import { markExecutable } from './mark-executable.js';
import { runOnSuccess } from './on-success.js';
import { formatReport, measure, sum } from './size-report.js';

const read = (...parts) => readFileSync(join(...parts), 'utf8');

describe('the output folder', () => {
  const files = {
    'src/cli.ts': '',
    'lib/helper.ts': '',
    'docs/guide.md': '',
    'dist/old.js': '',
    'dist/shared/old.d.ts': '',
  };

  it.each([
    ['.', 'the project itself'],
    ['../elsewhere', 'outside the project'],
    ['src', 'holds src/cli.ts'],
    ['lib', 'source code (helper.ts)'],
    ['docs', 'no build wrote (guide.md)'],
    ['.git', 'another tool'],
  ])('is never %s', async (outdir, reason) => {
    const opened = await project(files, { outdir });
    expect(() => cleanOutdir(opened)).toThrow(reason);
    for (const file of Object.keys(files)) expect(read(opened.root, file)).toBe('');
  });

  it.skipIf(unprovenOn('win32'))('is never a link that leads outside the project', async () => {
    const opened = await project(files, { outdir: 'link' });
    const outside = tempFolder({ 'old.js': '' });
    symlinkSync(outside, join(opened.root, 'link'), 'junction');
    expect(() => cleanOutdir(opened)).toThrow('outside the project');
    expect(readdirSync(outside)).toEqual(['old.js']);
  });

  it.each([
    [undefined, []],
    [false, ['old.js', 'shared']],
  ])('with clean: %s, keeps %j', async (clean, kept) => {
    const opened = await project(files, { clean });
    cleanOutdir(opened);
    expect(readdirSync(join(opened.root, 'dist'))).toEqual(kept);
  });
});

describe('a built program', () => {
  it.each([
    ['', '#!/usr/bin/env node', ';AAAA'],
    ['#!/usr/bin/env bun\n', '#!/usr/bin/env node', 'AAAA'],
    ['#!/usr/bin/env -S node --no-warnings\r\n', '#!/usr/bin/env -S node --no-warnings', 'AAAA'],
  ])('that starts with %j gets one shebang and a true map', (start, shebang, mappings) => {
    const folder = tempFolder({ 'a.js': `${start}run()\n`, 'a.js.map': '{"mappings":"AAAA"}' });
    markExecutable(join(folder, 'a.js'));
    expect(read(folder, 'a.js')).toBe(`${shebang}\nrun()\n`);
    expect(JSON.parse(read(folder, 'a.js.map'))).toEqual({ mappings });
    if (process.platform !== 'win32')
      expect(statSync(join(folder, 'a.js')).mode & 0o111).toBe(0o111);
  });

  it('has its inline map moved too', () => {
    const link = (map) => `//# sourceMappingURL=data:application/json;base64,${btoa(map)}\n`;
    const folder = tempFolder({ 'a.js': `run()\n${link('{"mappings":"AAAA"}')}` });
    markExecutable(join(folder, 'a.js'));
    expect(read(folder, 'a.js')).toContain(link('{"mappings":";AAAA"}'));
  });
});

it('lists the licence of each package with code in the bundle', () => {
  const manifest = (name, license) => JSON.stringify({ name, version: '1.0.0', license });
  const inputs = {
    'src/cli.ts': 9,
    'node_modules/b/esm/index.js': 9,
    'node_modules/@s/a/index.js': 9,
    'node_modules/shaken/index.js': 0,
  };
  const root = tempFolder({
    ...Object.fromEntries(Object.keys(inputs).map((file) => [file, ''])),
    'package.json': manifest('own', 'MIT'),
    'node_modules/b/package.json': manifest('b', { type: 'Apache-2.0' }),
    'node_modules/b/esm/package.json': '{"type":"module"}',
    'node_modules/b/LICENSE.md': 'The terms.',
    'node_modules/b/NOTICE': 'The notice.',
    'node_modules/@s/a/package.json': manifest('@s/a'),
    'node_modules/shaken/package.json': manifest('shaken', 'MIT'),
  });
  const sized = Object.entries(inputs).map(([file, bytesInOutput]) => [file, { bytesInOutput }]);
  const metafile = (list) => ({ outputs: { a: { inputs: Object.fromEntries(list) } } });
  expect(
    listLicenses(root, [metafile(sized)])
      .split(/\n+-+\n+/)
      .slice(1),
  ).toEqual([
    '@s/a 1.0.0 (no licence declared)\n\nThe package has no licence file.',
    'b 1.0.0 (Apache-2.0)\n\nThe terms.\n\nThe notice.\n',
  ]);
  expect(listLicenses(root, [metafile(sized.slice(0, 1))])).toBeUndefined();
});

it('writes package.json only to change it, and in its own style', () => {
  const saved = '\uFEFF{\r\n\t"files": ["a"]\r\n}\r\n';
  const root = tempFolder({ 'package.json': saved });
  expect(updateManifest(root, readManifest(root))).toBe(false);
  expect(read(root, 'package.json')).toBe(saved);
  expect(updateManifest(root, { name: 'b' })).toBe(true);
  expect(read(root, 'package.json')).toBe('{\r\n\t"name": "b"\r\n}\r\n');
});

it('reports sizes', () => {
  const root = tempFolder({ 'a.js': 'a'.repeat(1500) });
  const size = measure(root, join(root, 'a.js'), { brotli: true });
  expect(formatReport([size, sum('both', [size, size]), { file: 'bin', bytes: 2e6 }])).toMatch(
    /^a\.js +1\.5 kB +\d+ B gzip +\d+ B brotli\nboth +3\.0 kB .*\nbin +2\.0 MB$/,
  );
});

it('waits for onSuccess, and fails with it', async () => {
  const root = tempFolder({ 'sub/.keep': '' });
  const run = (onSuccess) => runOnSuccess({ root, settings: { onSuccess } }, { outDir: 'out' });
  await run({ cmd: 'echo done> mark', options: { cwd: 'sub' } });
  expect(read(root, 'sub/mark')).toContain('done');
  await run(({ outDir }) => mkdirSync(join(root, outDir)));
  expect(readdirSync(root)).toContain('out');
  await expect(run('exit 3')).rejects.toThrow('onSuccess failed (3)');
});

it('finds Bun when its install script has not run, and says so when it is absent', () => {
  const windows = process.platform === 'win32';
  const system = `${windows ? 'windows' : process.platform}-${process.arch.replace('arm', 'aarch')}`;
  const binary = `node_modules/@oven/bun-${system}/bin/bun${windows ? '.exe' : ''}`;
  const files = { 'node_modules/bun/package.json': '{}', 'node_modules/bun/bin/bun.exe': 'stub' };
  const root = tempFolder({ ...files, [binary]: '' });
  expect(findBun(join(root, 'a.js'))).toBe(join(root, binary));
  expect(() => findBun(join(tempFolder(files), 'a.js'))).toThrow('--omit=optional');
});
