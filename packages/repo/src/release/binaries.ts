import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type RunOptions, run } from '../run.js';
import { listPublic } from '../workspaces.js';
import { build } from './pack.js';
import { idOf, PLAN_FOLDER, type Release, readPlan } from './plan.js';

/**
 * Compiles the planned versions of the named packages. Each gets a folder with its `tag` and its
 * `assets`, which is all that the job that uploads them needs.
 */
export async function compileBinaries(
  names: string[],
  targets: string,
  options: RunOptions,
): Promise<Release[]> {
  const root = options.cwd;
  const known = listPublic(root).map(({ manifest }) => manifest.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`RELEASE_BINARIES names ${unknown}, which is not one of: ${known.join(', ')}.`);
  }

  const releases = readPlan(root).releases.filter(({ name }) => names.includes(name));
  for (const release of releases) {
    await build([release.name], options);
    const script = ['run', 'build', `--workspace=${release.name}`, '--', `--targets=${targets}`];
    await run('npm', script, options);
    const assets = join(root, release.folder, 'binaries', 'release');
    if (!existsSync(assets)) {
      throw new Error(
        `${release.name} made no binaries. Its build script must be \`cleat build\`.`,
      );
    }
    const folder = join(root, PLAN_FOLDER, 'binaries', release.tarball.replace(/\.tgz$/, ''));
    cpSync(assets, join(folder, 'assets'), { recursive: true });
    writeFileSync(join(folder, 'tag'), idOf(release));
  }
  return releases;
}
