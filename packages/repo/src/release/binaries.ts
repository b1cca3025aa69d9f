import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PLAN_FOLDER, type Release } from '@cleat/release';
import {
  gitLine,
  listPublic,
  type RunOptions,
  run,
  withTemporaryFolder,
} from '@cleat/release/project';
import { build } from './pack.js';

async function compile(release: Release, targets: string, to: string, options: RunOptions) {
  await build([release.name], options);
  const script = ['run', 'build', `--workspace=${release.name}`, '--', `--targets=${targets}`];
  await run('npm', script, options);
  const assets = join(options.cwd, release.folder, 'binaries', 'release');
  if (!existsSync(assets)) {
    throw new Error(`${release.name} made no binaries. Its build script must be \`cleat build\`.`);
  }
  cpSync(assets, join(to, 'assets'), { recursive: true });
  writeFileSync(join(to, 'tag'), release.gitTag);
}

/**
 * Compiles those of the releases that are named. Each gets a folder with its `tag` and its
 * `assets`, which is all that the job that uploads them needs.
 */
export async function compileBinaries(
  releases: Release[],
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

  const commitOf = (ref: string) => gitLine(root, 'rev-parse', '--verify', `${ref}^{commit}`);
  const due = releases.filter(({ name }) => names.includes(name));
  for (const release of due) {
    const to = join(root, PLAN_FOLDER, 'binaries', release.tarball.replace(/\.tgz$/, ''));
    const tagged = await commitOf(`refs/tags/${release.gitTag}`);
    if (!tagged || tagged === (await commitOf('HEAD'))) {
      await compile(release, targets, to, options);
      continue;
    }
    // It waited for approval while the branch moved on.
    await withTemporaryFolder(async (cwd) => {
      await run('git', ['clone', '--quiet', '--shared', '--no-checkout', root, cwd], options);
      await run('git', ['checkout', '--quiet', tagged], { ...options, cwd });
      await run('npm', ['ci', '--no-audit'], { ...options, cwd });
      await compile(release, targets, to, { ...options, cwd });
    });
  }
  return due;
}
