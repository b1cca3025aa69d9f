import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNode } from '@cleat/test-support';
import { expect, test } from 'vitest';
import { monorepo } from './fixture.js';

// The rehearsal runs this script with the real npm. These are the cases that it does not reach.
const script = join(import.meta.dirname, '../bin/publish.js');
const npm = `
  require('node:fs').appendFileSync('calls', process.argv.slice(4).join(' ') + '\\n');
  if (process.argv[3].endsWith('raced.tgz')) {
    console.error('npm error You cannot publish over the previously published versions: 1.0.0.');
    process.exitCode = 1;
  }`;

function planned(states) {
  const releases = Object.entries(states).map(([name, state]) => {
    return {
      name: `@old/${name}`,
      version: '1.0.0',
      distTag: 'next',
      state,
      tarball: `${name}.tgz`,
    };
  });
  const cwd = monorepo({
    'npm.cjs': npm,
    calls: '',
    '.release/plan.json': { registry: 'R', releases },
  });
  return {
    pack: (name) => writeFileSync(join(cwd, '.release', `${name}.tgz`), ''),
    publish: () => runNode([script], { cwd, env: { npm_execpath: join(cwd, 'npm.cjs') } }),
    calls: () => readFileSync(join(cwd, 'calls'), 'utf8').split('\n').filter(Boolean),
  };
}

test('uploads nothing until every tarball is there, and passes over what is published', async () => {
  const { pack, publish, calls } = planned({ done: 'published', raced: 'due', last: 'first' });
  pack('raced');
  expect(await publish()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('last.tgz is missing'),
  });
  expect(calls()).toEqual([]);

  pack('last');
  expect(await publish()).toMatchObject({
    code: 0,
    stdout: '@old/raced@1.0.0 was already published\nPublished @old/last@1.0.0 as next\n',
  });
  expect(calls()[1]).toMatch(/--tag=next .*--ignore-scripts .*--registry=R --@old:registry=R$/);
});
