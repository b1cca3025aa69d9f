import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { findProgram, runNode, tempFolder } from '@cleat/test-support';
import { describe, expect, onTestFinished, test } from 'vitest';

const template = (path) =>
  readFileSync(new URL(`../templates/${path}.tmpl`, import.meta.url), 'utf8');
const changeset = {
  '.changeset/first.md': template('_changeset/first-release.md').replace('{{name}}', '@team/x'),
};
const repository = { url: 'git+https://github.com/Team/x.git' };

async function plan({
  version = '1.1.0',
  published = ['1.0.0'],
  status = 200,
  tagged = false,
  files = {},
  env = {},
}) {
  const server = createServer((_, response) => {
    const versions = Object.fromEntries(published.map((it) => [it, {}]));
    response.writeHead(status, { connection: 'close' }).end(JSON.stringify({ versions }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const cwd = tempFolder({
    'package.json': JSON.stringify({ name: '@team/x', type: 'module', version, repository }),
    'plan.js': template('scripts/plan-release.js'),
    'CHANGELOG.md': '# x\n\n## 1.1.0\n\n### Minor Changes\n\n- New\n\n## 1.0.0\n\n- Old\n',
    '.changeset/empty.md': '---\n---\n',
    ...files,
  });
  const git = (...args) => execFileSync('git', args, { cwd, encoding: 'utf8' }).trim();
  git('init', '--quiet');
  if (tagged) git('update-ref', `refs/tags/v${version}`, git('hash-object', '-w', 'plan.js'));
  const result = await runNode(['plan.js'], {
    cwd,
    env: {
      npm_config_registry: `http://127.0.0.1:${server.address().port}/`,
      GITHUB_REPOSITORY: 'Team/x',
      GITHUB_OUTPUT: 'output',
      ...env,
    },
  });
  return { ...result, read: (path) => readFileSync(join(cwd, path), 'utf8') };
}

describe.skipIf(!findProgram('git'))("a project's release plan", () => {
  test('releases a new version, with its notes', async () => {
    const { read } = await plan({});
    expect(read('output')).toBe('due=true\nupload=true\nname=@team/x\nversion=1.1.0\ntag=latest\n');
    expect(read('release/notes.md')).toBe('### Minor Changes\n\n- New');
  });

  test.each([
    ['a pending changeset', { files: changeset }, 'due=false'],
    ['a finished release', { version: '1.0.0', tagged: true }, 'due=false'],
    ['a release that lacks only its tag', { version: '1.0.0' }, 'due=true\nupload=false'],
    [
      'a prerelease',
      {
        version: '2.0.0-next.0',
        files: { ...changeset, '.changeset/pre.json': '{"changesets":["first"]}' },
      },
      'tag=next',
    ],
  ])('knows %s', async (_, setting, output) => {
    expect((await plan(setting)).read('output')).toContain(output);
  });

  test('lists all that would break the release', async () => {
    const env = {
      GITHUB_REPOSITORY: 'team/x',
      REPOSITORY_IS_PRIVATE: 'true',
      NPM_CONFIG_PROVENANCE: 'true',
    };
    const { code, stderr } = await plan({ version: '1.0.0-latest.0', status: 404, env });
    expect(code).toBe(1);
    expect(stderr).toMatch(/npm pkg set.*\n.*public repository.*\n.*NPM_TOKEN.*\n.*dist-tag/);
  });

  test('does not take a failing registry for an empty one', async () => {
    expect(await plan({ status: 503 })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('503'),
    });
  });
});
