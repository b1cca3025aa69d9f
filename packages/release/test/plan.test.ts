import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readPlan } from '../src/index.js';
import { changeset, pkg, project } from './project.js';

const containing = (text) => expect.stringContaining(text);
const token = { NODE_AUTH_TOKEN: 'any' };

test('holds what the registry or the tags lack, dependencies first', async () => {
  const p = await project({
    ...pkg('app', '1.0.0', { dependencies: { '@t/lib': '^1.0.0' } }),
    ...pkg('lib', '1.0.0'),
    ...pkg('beta', '2.0.0-beta.1'),
    ...pkg('done', '1.0.0'),
    ...pkg('untagged', '1.0.0'),
    ...pkg('hidden', '1.0.0', { private: true }),
    ...pkg('unreleased', '0.0.0'),
    '.changeset/empty.md': '---\n---\n',
  });
  await p.git('update-ref', 'refs/tags/@t/done@1.0.0', 'HEAD');
  await p.seed('@t/app', '0.9.0');
  for (const name of ['@t/done', '@t/untagged']) await p.seed(name, '1.0.0');

  expect(await p.plan()).toMatchObject({ ok: false, outputs: {}, log: containing('NPM_TOKEN') });
  expect(existsSync(join(p.root, '.release'))).toBe(false);
  expect(() => readPlan(p.root)).toThrow('release:plan');
  // A push has no snapshot tag, so the workflow passes an empty one.
  expect(await p.plan(token, 'plan --snapshot=')).toMatchObject({
    outputs: { due: 'true', upload: 'true' },
    states: [
      '@t/lib@1.0.0 first',
      '@t/app@1.0.0 due',
      '@t/beta@2.0.0-beta.1 first',
      '@t/untagged@1.0.0 published',
    ],
  });
  expect(readPlan(p.root).releases[2]).toMatchObject({
    distTag: 'beta',
    tarball: 't-beta-2.0.0-beta.1.tgz',
  });
});

test('of a snapshot holds no stable version', async () => {
  const p = await project({ ...pkg('a', '1.0.0'), ...pkg('b', '0.0.0-canary.1') }, token);
  expect((await p.plan({}, 'plan --snapshot=canary')).states).toEqual([
    '@t/b@0.0.0-canary.1 first',
  ]);
});

test('does not take a failing registry or GitHub for an empty one', async () => {
  const p = await project(pkg('a', '1.0.0'), token);
  expect(await p.plan({ GITHUB_TOKEN: 'wrong' })).toMatchObject({
    ok: false,
    log: containing('answered 401'),
  });
  p.registry.handle = () => [503];
  expect(await p.plan()).toMatchObject({ ok: false, log: containing('answered 503') });
});

describe('with a changeset pending', () => {
  const at = (version, more = {}) => ({
    ...pkg('lib', version),
    ...pkg('app', version, { dependencies: { '@t/lib': `^${version}`, ...more } }),
  });
  async function released() {
    const p = await project(at('1.0.0'), token);
    for (const name of ['@t/lib', '@t/app']) await p.seed(name, '1.0.0');
    return p;
  }

  test.each([
    ['minor', '1.0.1'],
    ['major', '2.0.0'],
  ])('a %s one that merged just before the version PR lets %s out', async (bump, version) => {
    const p = await released();
    const before = await p.commit(changeset('late', '@t/lib', bump));
    const merge = await p.commit(at(version));
    const expected = { warnings: [], states: [`@t/lib@${version} due`, `@t/app@${version} due`] };
    expect(await p.plan({ PUSHED_AFTER: before })).toMatchObject(expected);
    // If that run fails, the next push releases.
    await p.commit();
    expect(await p.plan({ PUSHED_AFTER: merge })).toMatchObject(expected);
  });

  test('a breaking one holds back a patch and what needs it, and says why', async () => {
    const p = await released();
    await p.commit({ ...changeset('late', '@t/lib', 'major'), ...at('1.0.1') });
    expect(await p.plan()).toMatchObject({
      ok: true,
      states: [],
      warnings: [
        expect.stringMatching(
          /^@t\/lib@1.0.1 is not released.*breaking change of .changeset\/late.md/,
        ),
        expect.stringMatching(/^@t\/app@1.0.1 is not released.*needs @t\/lib/),
      ],
    });
  });

  test("one from a later push leaves the version to its own commit's run", async () => {
    const p = await released();
    await p.git('switch', '--create', 'version');
    await p.commit(at('1.0.1'));
    await p.git('switch', 'main');
    // A runner's git has no identity, and a merge asks for one even if it commits nothing.
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    await p.git(...identity, 'merge', '--no-ff', '--no-commit', 'version');
    const merge = await p.commit();
    await p.commit(changeset('later', '@t/app'));
    expect(await p.plan({ PUSHED_AFTER: merge })).toMatchObject({
      states: ['@t/lib@1.0.1 due'],
      warnings: [containing(`belongs to the run of commit ${merge}`)],
    });
    // Pushed together, they have one run.
    expect((await p.plan({ PUSHED_AFTER: p.first })).states).toHaveLength(2);
  });

  test('a new package waits for its first version, and so does what needs it', async () => {
    const p = await released();
    await p.commit({
      ...at('1.0.1', { '@t/new': '^0.0.0' }),
      ...pkg('new', '0.0.0'),
      ...pkg('typed', '1.0.0'),
      ...changeset('new', '@t/new'),
      ...changeset('typed', '@t/typed'),
    });
    expect(await p.plan()).toMatchObject({
      states: ['@t/lib@1.0.1 due'],
      warnings: [containing('needs @t/new'), containing('@t/typed@1.0.0 is not released')],
    });
  });

  test.each(['pre', 'exit'])(
    'one that a prerelease holds is no obstacle in %s mode',
    async (mode) => {
      const pre = { '.changeset/pre.json': { mode, changesets: ['a'] } };
      const p = await project(
        { ...pkg('a', '1.0.0-next.0'), ...changeset('a', '@t/a', 'major'), ...pre },
        token,
      );
      expect((await p.plan()).states).toEqual(['@t/a@1.0.0-next.0 first']);
    },
  );
});

test.each([
  [
    'a private workspace',
    changeset('odd', '@t/hidden'),
    '.changeset/odd.md names @t/hidden, which is private',
  ],
  [
    'no workspace',
    changeset('odd', '@t/gone'),
    '.changeset/odd.md names @t/gone, which is no package',
  ],
  ['nothing that can be read', { '.changeset/odd.md': 'Notes' }, 'Cannot read .changeset/odd.md'],
])('CI and the plan refuse a changeset that names %s', async (_, files, message) => {
  const p = await project({ ...pkg('hidden', '1.0.0', { private: true }), ...files });
  for (const command of ['changesets', 'plan']) {
    expect(await p.command(command)).toMatchObject({ ok: false, log: containing(message) });
  }
});

test('a changeset may name a private workspace where Changesets versions those', async () => {
  const config = { '.changeset/config.json': { privatePackages: { version: true } } };
  const p = await project({
    ...pkg('hidden', '1.0.0', { private: true }),
    ...changeset('a', '@t/hidden'),
    ...config,
  });
  expect(await p.command('changesets', { DEFAULT_BRANCH: 'main' })).toMatchObject({
    ok: true,
    warnings: [],
  });
  expect((await p.command('changesets', { DEFAULT_BRANCH: 'trunk' })).warnings).toEqual([
    containing('The default branch is trunk, but releases are made from main'),
  ]);
});
