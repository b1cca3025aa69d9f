import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { listFiles, run } from '@cleat/release/project';
import { tempFolder, unprovenOn } from '@cleat/test-support';
import { expect, test } from 'vitest';
import { cloneFiles, cloneInstall, detachedEnv } from '../src/clone.js';
import { gitMonorepo, pkg } from './fixture.js';

test.skipIf(unprovenOn('win32'))('a clone has uncommitted work, and no way back', async () => {
  const root = await gitMonorepo({
    ...pkg('a'),
    '.gitignore': 'node_modules\n.env\n',
    '.env': 'SECRET=1',
    'node_modules/.package-lock.json': 'original',
  });
  writeFileSync(join(root, 'draft.txt'), '');
  mkdirSync(join(root, 'node_modules/@old'));
  symlinkSync(join(root, 'packages/a'), join(root, 'node_modules/@old/a'), 'junction');

  const clone = tempFolder();
  await cloneFiles(root, clone);
  cloneInstall(root, clone);
  writeFileSync(join(clone, 'node_modules/.package-lock.json'), 'changed');

  expect(await listFiles(clone)).toContain('draft.txt');
  expect(() => readFileSync(join(clone, '.env'))).toThrow('ENOENT');
  expect(await run('git', ['remote'], { cwd: clone })).toBe('');
  expect(realpathSync(join(clone, 'node_modules/@old/a'))).toBe(join(clone, 'packages/a'));
  expect(readFileSync(join(root, 'node_modules/.package-lock.json'), 'utf8')).toBe('original');
});

test('a clone gets no path into the checkout', () => {
  const root = tempFolder();
  const PATH = [join(root, 'node_modules', '.bin'), `${root}-other`].join(delimiter);
  expect(detachedEnv(root, { PATH, GITHUB_OUTPUT: 'x' })).toEqual({ PATH: `${root}-other` });
});
