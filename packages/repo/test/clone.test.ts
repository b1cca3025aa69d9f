import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { tempFolder } from '@cleat/test-support';
import { expect, test } from 'vitest';
import { cloneFiles, cloneInstall, detachedEnv } from '../src/clone.js';
import { listFiles } from '../src/git.js';
import { sealedEnv } from '../src/rehearsal/sealed-env.js';
import { run } from '../src/run.js';
import { gitMonorepo, pkg } from './fixture.js';

test('a clone has the uncommitted work, and nothing that leads back to the original', async () => {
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

test("the rehearsal's npm gets no credential, and no path into the checkout", () => {
  const [root, folder] = [tempFolder(), tempFolder()];
  const outer = {
    PATH: [join(root, 'node_modules', '.bin'), `${root}-other`].join(delimiter),
    NPM_TOKEN: 'secret',
    NODE_AUTH_TOKEN: 'secret',
    GITHUB_TOKEN: 'secret',
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'secret',
    NPM_CONFIG_REGISTRY: 'secret',
    'npm_config_@old:registry': 'secret',
  };
  const env = sealedEnv(detachedEnv(root, outer), 'http://127.0.0.1:1/', folder);
  expect(Object.values(env)).not.toContain('secret');
  expect(env).toMatchObject({ PATH: `${root}-other`, npm_config_registry: 'http://127.0.0.1:1/' });
});
