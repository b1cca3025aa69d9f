import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll } from '../git.js';
import { runtimeDependencies } from '../manifest.js';
import { formatChangeset, pendingChangesets, readPreState } from '../release/changesets.js';
import { idOf, type Release, readPlan } from '../release/plan.js';
import { fetchPackument } from '../release/registry.js';
import { type RunOptions, run, runTool } from '../run.js';
import { listPublic } from '../workspaces.js';
import type { LocalRegistry } from './local-registry.js';

/** A clone, with an environment that reaches only `registry`. */
export interface Stage extends RunOptions {
  registry: LocalRegistry;
}

/** Runs one of the root scripts that the release workflow runs. */
function script(stage: Stage, name: 'version' | 'plan' | 'pack' | 'publish', ...args: string[]) {
  if (name === 'publish') {
    assert.equal(readPlan(stage.cwd).registry, stage.registry.url, 'The plan left loopback.');
  }
  return run('npm', ['run', `release:${name}`, '--', ...args], stage);
}

function addChangeset({ cwd }: Stage, id: string, names: string[]): void {
  writeFileSync(join(cwd, '.changeset', `${id}.md`), formatChangeset(names, 'patch', 'Rehearsal.'));
}

async function distTags({ registry }: Stage, name: string) {
  return (await fetchPackument(registry.url, name))?.['dist-tags'] ?? {};
}

/** Does what the version PR and the pack job do. With nothing pending, every package gets a patch. */
export async function prepareRelease(stage: Stage): Promise<Release[]> {
  if (pendingChangesets(stage.cwd).every(({ names }) => names.length === 0)) {
    addChangeset(
      stage,
      'rehearsal',
      listPublic(stage.cwd).map(({ manifest }) => manifest.name),
    );
  }
  await script(stage, 'version');
  await commitAll(stage.cwd, 'Version packages');
  await script(stage, 'plan');
  await script(stage, 'pack');
  return readPlan(stage.cwd).releases;
}

/** Publishes with the registry refusing one package, then runs the same command again. */
export async function publishInTwoRuns(stage: Stage, releases: Release[]): Promise<void> {
  const refused = releases[1] ?? releases[0];
  assert(refused, 'The plan holds no package.');
  stage.registry.refused.add(refused.name);
  await assert.rejects(script(stage, 'publish'), /E403/, 'A refused upload must fail the run.');
  for (const [index, { name }] of releases.entries()) {
    const published = (await fetchPackument(stage.registry.url, name)) !== undefined;
    assert.equal(published, index < releases.indexOf(refused), `${name} is out of order.`);
  }

  stage.registry.refused.clear();
  await script(stage, 'publish');
  for (const release of releases) {
    const tags = await distTags(stage, release.name);
    assert.equal(tags[release.distTag], release.version, `${idOf(release)} was not published.`);
    // The workflow makes these through GitHub.
    await run('git', ['-c', 'tag.gpgsign=false', 'tag', idOf(release)], stage);
  }
}

/** Publishes a change under `tag`, to a package that no other needs so that only one is rebuilt. */
async function publishPreview(stage: Stage, releases: Release[], tag: string, args: string[]) {
  const manifests = listPublic(stage.cwd).map(({ manifest }) => manifest);
  const needed = manifests.flatMap(runtimeDependencies);
  const { name } = releases.findLast(({ name }) => !needed.includes(name)) ?? { name: '' };
  const before = await distTags(stage, name);

  addChangeset(stage, `rehearsal-${tag}`, [name]);
  await script(stage, 'version', ...args);
  await script(stage, 'plan', ...args);
  await script(stage, 'pack');
  await script(stage, 'publish');

  const after = await distTags(stage, name);
  assert(after[tag]?.includes(`-${tag}.`), `${name} has no version under the dist-tag ${tag}.`);
  assert.notEqual(after[tag], before[tag], `The dist-tag ${tag} of ${name} did not move.`);
  assert.equal(after.latest, before.latest, `A prerelease of ${name} moved "latest".`);
}

export async function publishSnapshot(stage: Stage, releases: Release[]): Promise<void> {
  await publishPreview(stage, releases, 'canary', ['--snapshot', 'canary']);
  await run('git', ['reset', '--quiet', '--hard'], stage);
  await run('git', ['clean', '--quiet', '--force'], stage);
}

export async function publishPrerelease(stage: Stage, releases: Release[]): Promise<void> {
  const pre = readPreState(stage.cwd);
  if (!pre) await runTool('changeset', ['pre', 'enter', 'next'], stage);
  await publishPreview(stage, releases, pre?.tag ?? 'next', []);
}
