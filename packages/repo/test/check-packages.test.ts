import { expect, test } from 'vitest';
import { checkPackages, isReleasable } from '../src/release/check-packages.js';
import { monorepo, pkg } from './fixture.js';

test('published packages are built, then audited against the minimum score', async () => {
  const cwd = monorepo({
    ...pkg('shown', { license: 'MIT', exports: './built.js' }),
    ...pkg('hidden', { private: true }),
    'packages/repo/bin/turbo.js': "require('fs').writeFileSync('packages/shown/built.js', '');",
  });
  const [report, ...others] = await checkPackages({ cwd }, true);
  expect(others).toEqual([]);
  expect(report).toMatchObject({ name: '@old/shown', minScore: 95, ok: false });
  expect(report.discovery.files).toContain('built.js');
});

test.each([
  [true, 'manifest', 'warning', true],
  [true, 'types', 'suggestion', true],
  [true, 'types', 'warning', false],
  [true, 'exports', 'warning', false],
  [false, 'docs', 'suggestion', false],
])('ok %s with a %s %s is releasable: %s', (ok, phase, severity, expected) => {
  expect(isReleasable({ ok, findings: [{ phase, severity }] })).toBe(expected);
});
