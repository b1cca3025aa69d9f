import { describe, expect, test } from 'vitest';
import { isPrereleaseTag } from '../src/plan/dist-tag.js';
import { preflight, readSetting } from '../src/plan/preflight.js';
import { repositoryOf } from '../src/project/manifest.js';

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
    [{ release: { folder: '.' }, manifest: { repository: 'x/y' } }, 'npm pkg set repository.url'],
    [{ release: { state: 'first' } }, 'NPM_TOKEN to a stage-only token for "All packages"'],
    [{ release: { state: 'pending' } }, undefined],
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
