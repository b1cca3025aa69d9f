import { describe, expect, test } from 'vitest';
import { listRules } from '../src/index.js';
import { checkRule } from './check-rule.js';
import { healthyPackage, healthyTarball } from './healthy-package.js';
import { FIXTURES } from './rule-fixtures.js';

/** These need real processes, so processes.test.ts holds their fixtures. */
const WITH_PROCESSES = [
  'build-passes',
  'typecheck-passes',
  'tests-pass',
  'coverage-measured',
  'advisories',
  'advisories-minor',
];

const make = ({ tarball, ...changes }) => (tarball ? healthyTarball : healthyPackage)(changes);

test('every rule has fixtures', () => {
  const ids = listRules().map(({ id }) => id);
  expect([...Object.keys(FIXTURES), ...WITH_PROCESSES].sort()).toEqual(ids.sort());
});

describe.each(Object.entries(FIXTURES))('%s', (id, [failing, passing = [{}]]) => {
  test.each(failing)('fails on fixture %#', async (changes) => {
    const { status, findings } = await checkRule(id, make(changes));
    expect(status).toBe('failed');
    for (const { file, message } of findings) expect(file && message).toMatch(/\w/);
  });

  test.each(passing)('passes on fixture %#', async (changes) => {
    expect(await checkRule(id, make(changes))).toEqual({
      rule: id,
      status: 'passed',
      findings: [],
    });
  });
});

test('does not ask for source maps where they would cost the code cache', async () => {
  const changes = { scripts: { build: 'cleat build' }, files: { 'dist/index.js.map': undefined } };
  expect(await checkRule('source-maps', make(changes))).toMatchObject({ status: 'not-applicable' });
  expect((await checkRule('source-maps', make({ ...changes, bin: undefined }))).status).toBe(
    'failed',
  );
});
