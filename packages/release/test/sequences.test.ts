import { describe, expect, test } from 'vitest';
import { NPM_TOKENS } from '../src/stand-ins/index.js';
import { deadlineOf } from '../src/standalone/registry.js';
import { npmStages, pkg, project, repository } from './project.js';

const containing = (text) => expect.stringContaining(text);
// An npm without OIDC uploads with the token.
const token = { NODE_AUTH_TOKEN: NPM_TOKENS.direct };

/** A project whose version 1.0.1 has just been published. */
async function published(files = {}, variables = {}) {
  const p = await project({ ...pkg('a', '1.0.1'), ...files }, { ...token, ...variables });
  await p.seed('@t/a', '1.0.0');
  await p.plan();
  expect(await p.publish()).toMatchObject({ ok: true });
  return p;
}

describe.skipIf(!process.env.npm_execpath)('with the real npm', () => {
  test.each([
    ['0.1.1', '0.1.2', 'latest'],
    ['1.0.0-next.9', '1.0.0-next.10', 'next'],
  ])(
    'publishing %s from an old plan, once %s is out, does not move %s back',
    async (old, higher, tag) => {
      const p = await project(pkg('a', old), token);
      await p.seed('@t/a', '0.1.0');
      await p.plan();
      await p.seed('@t/a', higher, tag);
      expect((await p.publish()).warnings).toContainEqual(containing('gets the dist-tag previous'));
      expect((await p.listing('@t/a')).distTags).toMatchObject({ [tag]: higher, previous: old });
    },
  );

  test('nor does it while the higher version is still being scanned', async () => {
    const p = await project(pkg('a', '0.1.2'), token);
    await p.seed('@t/a', '0.1.0');
    p.registry.scanned.add('@t/a');
    for (const version of ['0.1.2', '0.1.1']) {
      await p.commit(pkg('a', version));
      await p.plan();
      await p.publish();
    }
    await p.registry.goLive();
    expect((await p.listing('@t/a')).distTags.latest).toBe('0.1.2');
  });

  test.each(['true', 'false'])(
    'when the workflows change during a release with provenance %s, the error names the commit to tag',
    async (NPM_CONFIG_PROVENANCE) => {
      const p = await published({}, { NPM_CONFIG_PROVENANCE });
      await p.commit({ '.github/workflows/ci.yml': 'changed' });
      await p.plan();
      expect(await p.command('announce')).toMatchObject({
        ok: false,
        log: containing(`git tag @t/a@1.0.1 ${p.first}\n`),
      });
      expect(await p.git('tag')).toBeUndefined();

      await p.git('update-ref', 'refs/tags/@t/a@1.0.1', p.first);
      expect((await p.command('announce')).log).toContain('created');
      expect((await p.command('announce')).log).toContain('already there');
      expect(p.github.releases).toHaveLength(1);
    },
  );

  test('verify fails on an attestation that is corrupted or missing', async () => {
    const p = await published();
    expect(await p.command('verify')).toMatchObject({
      ok: true,
      log: containing('has a verified attestation'),
    });

    const { dsseEnvelope } = p.registry.bundles.get('@t/a@1.0.1');
    const statement = Buffer.from(dsseEnvelope.payload, 'base64').toString();
    dsseEnvelope.payload = Buffer.from(statement.replace(p.first, 'f'.repeat(40))).toString(
      'base64',
    );
    expect(await p.command('verify')).toMatchObject({
      ok: false,
      log: containing('invalid attestation'),
    });

    p.registry.bundles.clear();
    expect(await p.command('verify')).toMatchObject({
      ok: false,
      log: containing('has no provenance'),
    });
  });

  test('verify waits while npm scans, and announce leaves what it did not verify', async () => {
    const p = await project(pkg('a', '1.0.1'), { ...token, NPM_CONFIG_PROVENANCE: 'false' });
    await p.seed('@t/a', '1.0.0');
    p.registry.scanned.add('@t/a');
    await p.plan();
    await p.publish();
    const { outputs } = await p.command('verify');

    const { handle } = p.registry;
    const answers = [() => [503], handle];
    p.registry.handle = (request) =>
      answers.shift()?.(request) ?? p.registry.goLive().then(() => handle(request));
    expect(await p.command('verify', { RELEASE_WAIT_MINUTES: '1' })).toMatchObject({
      ok: true,
      outputs: { pending: '' },
    });
    expect((await p.command('announce', { RELEASE_PENDING: outputs.pending })).outputs).toEqual({
      pending: '@t/a@1.0.1',
    });
  });

  test.skipIf(!npmStages)('a lone package is tagged v<version>', async () => {
    const p = await project(
      { 'package.json': { name: 'lone', version: '0.1.0', repository } },
      token,
    );
    await p.plan();
    await p.publish();
    await p.registry.goLive();
    await p.command('announce');
    expect(await p.git('tag')).toBe('v0.1.0');
  });

  test('when Sigstore is anywhere but on the stand-ins, signing is refused and nothing is uploaded', async () => {
    const [p, elsewhere] = [await project(pkg('a', '1.0.1'), token), await project({})];
    await p.seed('@t/a', '1.0.0');
    await p.plan();
    const { ok, log } = await p.publish({ SIGSTORE_STAND_IN_URL: `${elsewhere.url}-/sigstore` });
    expect([ok, p.uploads()]).toEqual([false, []]);
    expect(log).toContain(`may not connect to ${new URL(elsewhere.url).host}`);
  });
});

test('the wait is 30 minutes unless it is set', () => {
  const start = Date.now();
  expect(deadlineOf({ RELEASE_WAIT_MINUTES: '' }) - start).toBeGreaterThanOrEqual(30 * 60_000);
  expect(() => deadlineOf({ RELEASE_WAIT_MINUTES: 'soon' })).toThrow('number of minutes');
});

test('a version that was published by hand is tagged only at a commit that is known', async () => {
  const notes = '### Minor\n\n```md\n## Not a version\n```';
  const p = await project({ ...pkg('a', '1.0.0'), ...pkg('b', '0.0.0') });
  const head = await p.commit({
    ...pkg('b', '1.1.0-next.0'),
    'packages/b/CHANGELOG.md': `\uFEFF# b\r\n\r\n## 1.1.0-next.0\r\n\r\n${notes}\n\n## 1.0.0\n\nOld`,
  });
  await p.seed('@t/a', '1.0.0');
  await p.seed('@t/b', '1.1.0-next.0', 'next');
  await p.plan();
  expect(await p.command('announce')).toMatchObject({
    ok: false,
    log: containing('git tag @t/a@1.0.0 <commit>'),
  });
  expect(p.github.releases).toMatchObject([
    { tag_name: '@t/b@1.1.0-next.0', target_commitish: head, prerelease: true, body: notes },
  ]);
  expect((await p.command('announce', { GITHUB_TOKEN: 'wrong' })).log).toContain('401');
  expect((await p.command('announce', { GITHUB_API_URL: '' })).log).toContain(
    'GITHUB_API_URL is not set',
  );
});

test("only the branch's tip may update the version PR", async () => {
  const p = await project({});
  await p.commit();
  expect((await p.command('tip')).outputs).toEqual({ tip: 'true' });
  expect((await p.command('tip', { GITHUB_SHA: p.first })).outputs).toEqual({ tip: 'false' });
});
