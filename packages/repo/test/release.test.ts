import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll } from '../src/git.js';
import { repositoryOf } from '../src/manifest.js';
import { announce, readGitHub } from '../src/release/announce.js';
import { isPrereleaseTag } from '../src/release/dist-tag.js';
import { missingChangesets } from '../src/release/missing-changesets.js';
import { createPlan, readPlan } from '../src/release/plan.js';
import { preflight, readSetting } from '../src/release/preflight.js';
import { awaitProvenance } from '../src/release/verify.js';
import { applySnapshot, applyVersions, surpriseMajors } from '../src/release/version.js';
import { run } from '../src/run.js';
import { findRoot, listWorkspaces } from '../src/workspaces.js';
import { changeset, gitMonorepo, monorepo, pkg } from './fixture.js';
import { serve } from './serve.js';

const registryWith = (published) =>
  serve(({ path }) => {
    const version = published[path.slice(1)];
    return version ? [200, { versions: { [version]: { dist: {} } } }] : [404];
  });
const summary = ({ releases }) => releases.map((r) => `${r.name} ${r.state} ${r.distTag}`);

describe('the plan', () => {
  test('holds what the registry or the tags lack, dependencies first', async () => {
    const root = await gitMonorepo({
      ...pkg('app', { dependencies: { '@old/lib': '^1.0.0' } }),
      ...pkg('lib'),
      ...pkg('beta', { version: '2.0.0-beta.1' }),
      ...pkg('done'),
      ...pkg('untagged'),
      ...pkg('hidden', { private: true }),
      ...pkg('unreleased', { version: '0.0.0' }),
      '.changeset/empty.md': '---\n---\n',
    });
    await run('git', ['-c', 'tag.gpgsign=false', 'tag', '@old/done@1.0.0'], { cwd: root });
    const registry = await registryWith({
      '@old/app': '0.9.0',
      '@old/done': '1.0.0',
      '@old/untagged': '1.0.0',
    });
    expect(summary(await createPlan(root, registry))).toEqual([
      '@old/lib first latest',
      '@old/app due latest',
      '@old/beta first beta',
      '@old/untagged published latest',
    ]);
  });

  test.each([
    ['a pending changeset', undefined, 0],
    ['a changeset that pre mode has used', { mode: 'pre', changesets: ['a'] }, 1],
    ['the same after `pre exit`', { mode: 'exit', changesets: ['a'] }, 0],
  ])('with %s', async (_, pre, count) => {
    const files = { ...pkg('a'), '.changeset/a.md': changeset('@old/a') };
    const root = await gitMonorepo({ ...files, ...(pre && { '.changeset/pre.json': pre }) });
    expect((await createPlan(root, await registryWith({}))).releases).toHaveLength(count);
  });

  test('of a snapshot holds no stable version', async () => {
    const root = await gitMonorepo({ ...pkg('a'), ...pkg('b', { version: '0.0.0-canary.1' }) });
    expect(summary(await createPlan(root, await registryWith({}), 'canary'))).toEqual([
      '@old/b first canary',
    ]);
  });

  test('does not take a failing registry for an empty one', async () => {
    const root = await gitMonorepo(pkg('a'));
    await expect(createPlan(root, await serve(() => [503]))).rejects.toThrow('answered 503');
    expect(() => readPlan(root)).toThrow('release:plan');
  });
});

describe('the preflight', () => {
  const env = { GITHUB_REPOSITORY: 'Own/er', NPM_CONFIG_PROVENANCE: 'true' };
  const others = [
    { manifest: { name: 'secret', private: true } },
    { manifest: { name: 'new', version: '0.0.0' } },
  ];

  test.each([
    [{}, undefined],
    [{ manifest: { repository: 'own/er' } }, 'letter case'],
    [{ manifest: { repository: undefined } }, 'repository.url'],
    [{ env: { REPOSITORY_IS_PRIVATE: 'true' } }, 'public repository'],
    [{ env: { REPOSITORY_IS_PRIVATE: 'true', NPM_CONFIG_PROVENANCE: 'false' } }, undefined],
    [{ release: { state: 'first' } }, 'NPM_TOKEN'],
    [{ release: { state: 'first' }, env: { HAS_NPM_TOKEN: 'true' } }, undefined],
    [{ release: { state: 'published' }, manifest: { repository: 'x/y' } }, undefined],
    [{ release: { version: '1.0.0-latest.0' } }, 'dist-tag'],
    [{ manifest: { publishConfig: { registry: 'x' } } }, 'publishConfig.registry'],
    [{ manifest: { publishConfig: { '@a:registry': 'x' } } }, 'publishConfig.@a:registry'],
    [{ manifest: { dependencies: { secret: '*' } } }, 'which is private'],
    [{ manifest: { devDependencies: { secret: '*' } } }, undefined],
    [{ manifest: { peerDependencies: { new: '*' } } }, 'never been released'],
  ])('given %j finds %s', (given, problem) => {
    const manifest = {
      name: 'a',
      repository: { url: 'git+https://github.com/Own/er.git' },
      ...given.manifest,
    };
    const releases = [{ name: 'a', version: '1.0.0', state: 'due', ...given.release }];
    const found = preflight(
      { releases },
      [{ manifest }, ...others],
      readSetting({ ...env, ...given.env }),
    );
    expect(found).toEqual(problem ? [expect.stringContaining(problem)] : []);
  });

  test.each([
    ['git@github.com:o/r.js.git', 'o/r.js'],
    ['github:o/r', 'o/r'],
    ['https://notgithub.com/o/r', undefined],
  ])('reads the repository %s', (repository, expected) =>
    expect(repositoryOf({ repository })).toBe(expected),
  );

  test('allows only words as the dist-tag of a prerelease', () => {
    const tags = ['next', 'pr-12', 'latest', 'v1', 'x', '1', '', 'a.b', '--x', 'a b'];
    expect(tags.filter(isPrereleaseTag)).toEqual(['next', 'pr-12']);
  });
});

describe('versioning', () => {
  const config = readFileSync(join(findRoot(), '.changeset/config.json'), 'utf8');
  const withPeer = (range, extra = {}) =>
    monorepo({
      '.changeset/config.json': config,
      '.changeset/a.md': changeset('@old/core'),
      ...pkg('core'),
      ...pkg('plugin', { peerDependencies: { '@old/core': range } }),
      ...extra,
    });

  test('refuses a major that nobody asked for', async () => {
    await expect(applyVersions({ cwd: withPeer('~1.0.0') })).rejects.toThrow(
      '@old/plugin would get a major',
    );
    expect(await surpriseMajors(withPeer('^1.0.0'))).toEqual([]);
    const asked = { '.changeset/b.md': changeset('@old/plugin', 'major') };
    expect(await surpriseMajors(withPeer('~1.0.0', asked))).toEqual([]);
  });

  test('gives no package of this repository a major when all get a minor', async () => {
    const files = listWorkspaces(findRoot()).flatMap(({ folder, manifest }, index) => [
      [`${folder}/package.json`, manifest],
      ...(manifest.private ? [] : [[`.changeset/c${index}.md`, changeset(manifest.name)]]),
    ]);
    const root = monorepo({ ...Object.fromEntries(files), '.changeset/config.json': config });
    expect(await surpriseMajors(root)).toEqual([]);
  });

  test('refuses a snapshot under "latest", or of nothing', async () => {
    await expect(applySnapshot('latest', { cwd: monorepo() })).rejects.toThrow('dist-tag');
    await expect(applySnapshot('canary', { cwd: monorepo() })).rejects.toThrow('there are none');
  });
});

test('a branch needs a changeset of its own for each package whose shipped files change', async () => {
  const root = await gitMonorepo({
    ...pkg('a'),
    ...pkg('b'),
    ...pkg('c'),
    ...pkg('d', { private: true }),
    '.changeset/earlier.md': changeset('@old/b'),
  });
  const commit = async (files) => {
    for (const [path, text] of Object.entries(files)) writeFileSync(join(root, path), text);
    await commitAll(root, 'Change');
    return missingChangesets(root, 'main');
  };
  await run('git', ['switch', '--quiet', '--create', 'topic'], { cwd: root });
  const touched = ['a/x.ts', 'b/x.ts', 'c/x.test.ts', 'c/README.md', 'd/x.ts'];
  expect(await commit(Object.fromEntries(touched.map((path) => [`packages/${path}`, ''])))).toEqual(
    ['@old/a', '@old/b'],
  );
  expect(await commit({ '.changeset/a.md': changeset('@old/a') })).toEqual(['@old/b']);
  expect(await commit({ '.changeset/empty.md': '---\n---\n' })).toEqual([]);
});

describe('after publishing', () => {
  const release = {
    name: '@old/a',
    version: '1.1.0-next.0',
    folder: 'packages/a',
    distTag: 'next',
  };
  const github = (GITHUB_API_URL) =>
    readGitHub({ GITHUB_API_URL, GITHUB_REPOSITORY: 'o/r', GITHUB_TOKEN: 't', GITHUB_SHA: 'abc' });

  test('a GitHub release is created once, with its part of the changelog', async () => {
    const notes = '### Minor\n\n```md\n## Not a version\n```';
    const root = monorepo({
      'packages/a/CHANGELOG.md': `# a\n\n## 1.1.0-next.0\n\n${notes}\n\n## 1.0.0\n\nOld`,
    });
    const created = [];
    const api = await serve(({ method, path, headers, body }) => {
      if (headers.authorization !== 'Bearer t') return [401];
      if (method === 'POST' && path === '/repos/o/r/releases')
        return [201, created.push(JSON.parse(body))];
      return [
        created.some(({ tag_name }) => path === `/repos/o/r/releases/tags/${tag_name}`) ? 200 : 404,
      ];
    });
    expect(await announce(root, release, github(api))).toBe(true);
    expect(await announce(root, release, github(api))).toBe(false);
    const tag = '@old/a@1.1.0-next.0';
    expect(created).toEqual([
      { tag_name: tag, name: tag, target_commitish: 'abc', prerelease: true, body: notes },
    ]);
    await expect(announce(root, release, { ...github(api), token: 'wrong' })).rejects.toThrow(
      '401',
    );
    expect(() => github('')).toThrow('GITHUB_API_URL is not set');
  });

  test('verification waits for provenance, and fails without it', async () => {
    const showing = (dist) => [200, { versions: { [release.version]: { dist } } }];
    const answers = [[404], [503], showing({}), showing({ attestations: { provenance: {} } })];
    const plan = { registry: await serve(() => answers.shift()), releases: [release] };
    await expect(awaitProvenance(plan, { tries: 3, pause: 0 })).rejects.toThrow(
      'has no provenance',
    );
    await expect(awaitProvenance(plan, { tries: 1 })).resolves.toBeUndefined();
  });
});
