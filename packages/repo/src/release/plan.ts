import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatJson, UNRELEASED } from '../manifest.js';
import { run } from '../run.js';
import { listPublic } from '../workspaces.js';
import { pendingChangesets } from './changesets.js';
import { prereleaseTagOf } from './dist-tag.js';
import { fetchPackument } from './registry.js';

export interface Release {
  name: string;
  version: string;
  folder: string;
  distTag: string;
  /** What the registry has: no version of the package, other versions, or this one. */
  state: 'first' | 'due' | 'published';
  /** The file name of the tarball in the plan's folder. */
  tarball: string;
}

export interface Plan {
  registry: string;
  /** Each comes after its dependencies. */
  releases: Release[];
}

/** Holds the plan and the tarballs, which are all that passes between the workflow's jobs. */
export const PLAN_FOLDER = '.release';

export const idOf = ({ name, version }: Pick<Release, 'name' | 'version'>) => `${name}@${version}`;

/**
 * Finds the versions that the registry or the git tags lack. Asking both lets a run finish what an
 * earlier one left half done.
 */
export async function createPlan(root: string, registry: string, snapshot?: string): Promise<Plan> {
  // With changesets pending, the code is ahead of the versions in the manifests.
  if (pendingChangesets(root).some(({ names }) => names.length > 0)) {
    return { registry, releases: [] };
  }
  const tags = (await run('git', ['tag', '--list'], { cwd: root })).split('\n');
  const candidates = listPublic(root).filter(({ manifest: { version } }) =>
    snapshot ? version.startsWith(`0.0.0-${snapshot}.`) : version !== UNRELEASED,
  );
  const releases = await Promise.all(
    candidates.map(async ({ folder, manifest: { name, version } }): Promise<Release> => {
      const versions = (await fetchPackument(registry, name))?.versions;
      return {
        name,
        version,
        folder,
        distTag: prereleaseTagOf(version) ?? 'latest',
        state: !versions ? 'first' : version in versions ? 'published' : 'due',
        tarball: `${name.replace('@', '').replace('/', '-')}-${version}.tgz`,
      };
    }),
  );
  const isDone = (release: Release) =>
    release.state === 'published' && tags.includes(idOf(release));
  return { registry, releases: releases.filter((release) => !isDone(release)) };
}

export function clearPlan(root: string): void {
  rmSync(join(root, PLAN_FOLDER), { recursive: true, force: true });
}

export function writePlan(root: string, plan: Plan): void {
  mkdirSync(join(root, PLAN_FOLDER), { recursive: true });
  writeFileSync(join(root, PLAN_FOLDER, 'plan.json'), formatJson(plan));
}

export function readPlan(root: string): Plan {
  const path = join(root, PLAN_FOLDER, 'plan.json');
  if (!existsSync(path)) throw new Error('There is no plan. Run `npm run release:plan` first.');
  return JSON.parse(readFileSync(path, 'utf8')) as Plan;
}
