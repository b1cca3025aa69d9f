import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { commitAll, findRoot, run } from '@cleat/release/project';
import { cleanEnv, findProgram, unprovenOn } from '@cleat/test-support';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { createRepoCLI } from '../src/create-repo-cli.js';
import { gitMonorepo, monorepo, pkg } from './fixture.js';

const { binaries, attach } = parse(
  readFileSync(join(findRoot(), '.github/workflows/release.yml'), 'utf8'),
).jobs;

const planned = (name) => ({
  name: `@old/${name}`,
  version: '1.0.0',
  folder: `packages/${name}`,
  gitTag: `@old/${name}@1.0.0`,
  tarball: `old-${name}-1.0.0.tgz`,
});
const project = (create = monorepo) =>
  create({
    ...pkg('app', { scripts: { build: 'node build.cjs' } }),
    ...pkg('lib'),
    ...pkg('later'),
    'packages/app/build.cjs': `const fs = require('fs');
      fs.mkdirSync('binaries/release', { recursive: true });
      fs.writeFileSync('binaries/release/' + process.argv[2].split('=')[1] + '.zip', 'as tagged');`,
    'packages/repo/bin/turbo.js': '',
    '.release/plan.json': { releases: [planned('lib'), planned('app')] },
    'tools/gh': '#!/bin/sh\nprintf "%s\\n" "$@"\n',
  });

async function compile(root, names, RELEASE_PENDING = '') {
  const output = join(root, 'output');
  const env = cleanEnv({
    RELEASE_BINARIES: names,
    RELEASE_TARGETS: '',
    RELEASE_PENDING,
    npm_config_offline: 'true',
    GITHUB_OUTPUT: output,
  });
  const stderr = new PassThrough();
  const code = await createRepoCLI(root).run(['release', 'binaries'], { host: { env, stderr } });
  return code === 0 ? readFileSync(output, 'utf8') : String(stderr.read());
}

test('compiles only after the opt-in, and runs no dependency where it can write', () => {
  expect(binaries.if).toContain("vars.RELEASE_BINARIES != ''");
  expect(attach.needs).toEqual(['announce', 'binaries']);
  expect(attach.steps.flatMap(({ uses }) => uses?.split('@')[0] ?? [])).toEqual([
    'actions/download-artifact',
  ]);
});

test('compiles nothing for a package that is not due, and refuses one that does not exist', async () => {
  expect(await compile(project(), '@old/later')).toBe('due=false\n');
  expect(await compile(project(), '@old/app', '@old/app@1.0.0')).toBe('due=false\n');
  expect(await compile(project(), '@old/ap')).toContain('names @old/ap, which is not');
});

// npm ci links the workspaces.
test.skipIf(unprovenOn('win32'))(
  'compiles a version that waited for approval from its own commit',
  async () => {
    const cwd = await project(gitMonorepo);
    await run('npm', ['install', '--package-lock-only', '--offline', '--no-audit'], { cwd });
    await commitAll(cwd, 'Lock');
    await run('git', ['update-ref', 'refs/tags/@old/app@1.0.0', 'HEAD'], { cwd });
    writeFileSync(join(cwd, 'packages/app/build.cjs'), 'throw 1');
    await commitAll(cwd, 'Move on');
    expect(await compile(cwd, '@old/app')).toBe('due=true\n');
    const archive = join(cwd, '.release/binaries/old-app-1.0.0/assets/all.zip');
    expect(readFileSync(archive, 'utf8')).toBe('as tagged');
  },
);

test.skipIf(process.platform === 'win32' || unprovenOn('darwin') || !findProgram('bash'))(
  "hands each release's files to the workflow's upload",
  async () => {
    const cwd = project();
    expect(await compile(cwd, '@old/app, @old/later')).toBe('due=true\n');
    chmodSync(join(cwd, 'tools/gh'), 0o755);
    const env = cleanEnv({ PATH: join(cwd, 'tools') + delimiter + process.env.PATH });
    const upload = execFileSync('bash', ['-ec', attach.steps.at(-1).run], { cwd, env });
    expect(String(upload).trim().split('\n')).toEqual([
      ...['release', 'upload', '@old/app@1.0.0'],
      '.release/binaries/old-app-1.0.0/assets/all.zip',
      '--clobber',
    ]);
  },
);
