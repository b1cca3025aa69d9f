import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRoot } from '@cleat/release/project';
import { expect, test } from 'vitest';

// npm leaves out, without a word, an optional package that the registry does not serve. `npm ci`
// then refuses the lockfile, and other systems lack their native code. The root's `overrides` move
// such a package to a version that is whole.
test("the lockfile holds every system's optional packages", () => {
  const { packages } = JSON.parse(readFileSync(join(findRoot(), 'package-lock.json'), 'utf8'));
  const locked = new Set(Object.keys(packages).map((path) => path.split('node_modules/').pop()));
  const optional = Object.values(packages).flatMap(({ optionalDependencies = {} }) =>
    Object.keys(optionalDependencies),
  );
  expect(optional.filter((name) => !locked.has(name))).toEqual([]);
});
