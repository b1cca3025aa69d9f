import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetchListing, type Release } from '@cleat/release';
import {
  formatChangeset,
  listPublic,
  readPreState,
  runTool,
  runtimeDependencies,
} from '@cleat/release/project';
import { mergeVersionPR } from './first-release.js';
import type { Runner } from './runner.js';

export function addPatches(cwd: string, id: string, names: string[]): void {
  writeFileSync(join(cwd, '.changeset', `${id}.md`), formatChangeset(names, 'patch', 'Rehearsal.'));
}

/** Publishes a change under `tag`, to a package that no other needs so that only one is rebuilt. */
async function publishPreview(
  runner: Runner,
  releases: Release[],
  tag: string,
  publish: () => Promise<unknown>,
) {
  const needed = listPublic(runner.cwd).flatMap(({ manifest }) => runtimeDependencies(manifest));
  const { name } = releases.findLast(({ name }) => !needed.includes(name)) ?? { name: '' };
  const distTags = async () => (await fetchListing(runner.standIns.url, name)).distTags;
  const before = await distTags();
  addPatches(runner.cwd, `rehearsal-${tag}`, [name]);
  await publish();

  const after = await distTags();
  assert(after[tag]?.includes(`-${tag}.`), `${name} has no version under the dist-tag ${tag}.`);
  assert.notEqual(after[tag], before[tag], `The dist-tag ${tag} of ${name} did not move.`);
  assert.equal(after.latest, before.latest, `A prerelease of ${name} moved "latest".`);
}

export async function publishSnapshot(runner: Runner, releases: Release[]): Promise<void> {
  await publishPreview(runner, releases, 'canary', () =>
    runner.pass({ inputs: { snapshot: 'canary' } }),
  );
  await runner.git('reset', '--quiet', '--hard');
  await runner.git('clean', '--quiet', '--force');
}

export async function publishPrerelease(runner: Runner, releases: Release[]): Promise<void> {
  const { cwd, standIns } = runner;
  const pre = readPreState(cwd);
  if (!pre)
    await runTool('changeset', ['pre', 'enter', 'next'], { cwd, env: await standIns.jobEnv({}) });
  await publishPreview(runner, releases, pre?.tag ?? 'next', async () => {
    await mergeVersionPR(runner);
    await runner.pass();
  });
}
