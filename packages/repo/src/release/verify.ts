import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { run } from '../run.js';
import { withTemporaryFolder } from '../temporary.js';
import { idOf, type Plan, type Release } from './plan.js';
import { fetchPackument } from './registry.js';

async function problemOf(registry: string, release: Release): Promise<string[]> {
  const published = (await fetchPackument(registry, release.name))?.versions?.[release.version];
  if (!published) return [`${idOf(release)} is not on the registry.`];
  if (published.dist.attestations?.provenance) return [];
  return [`${idOf(release)} has no provenance. Only a new version can have it.`];
}

/** Fails unless the registry shows provenance for every release. It can lag for some minutes. */
export async function awaitProvenance(plan: Plan, { tries = 30, pause = 10_000 } = {}) {
  for (let left = tries - 1; ; left--) {
    const found = plan.releases.map((release) =>
      problemOf(plan.registry, release).catch((error: unknown) => [(error as Error).message]),
    );
    const problems = (await Promise.all(found)).flat();
    if (problems.length === 0) return;
    if (left <= 0) throw new Error(problems.join('\n'));
    await sleep(pause);
  }
}

/** Installs the releases, and has npm check their signatures and attestations against Sigstore. */
export function verifySignatures({ registry, releases }: Plan): Promise<string> {
  return withTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, 'package.json'), '{}');
    const flags = [`--registry=${registry}`, '--ignore-scripts'];
    await run('npm', ['install', ...flags, ...releases.map(idOf)], { cwd });
    return run('npm', ['audit', 'signatures', ...flags], { cwd });
  });
}
