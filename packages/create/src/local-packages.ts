import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import spawn from 'cross-spawn';
import { OURS } from './manifest.js';
import type { Files } from './render.js';

export interface LocalPackage {
  name: string;
  version: string;
  folder: string;
}

interface Manifest {
  version: string;
  dependencies?: Record<string, string>;
}

function installedAbove(from: string, name: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return dirname(from) === from ? undefined : installedAbove(dirname(from), name);
}

/** Our packages as installed above one folder, with those of ours that they need. */
function closureFrom(start: string): LocalPackage[] | undefined {
  const found = new Map<string, LocalPackage>();
  const add = (name: string, from: string): boolean => {
    if (found.has(name)) return true;
    const folder = installedAbove(from, name);
    if (!folder) return false;
    const { version, dependencies = {} } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    ) as Manifest;
    found.set(name, { name, version, folder });
    return Object.keys(dependencies).every((it) => !it.startsWith('@cleat/') || add(it, folder));
  };
  return OURS.every((name) => add(name, start)) ? [...found.values()] : undefined;
}

/** Finds the packages in the first place that has them all, since versions must not be mixed. */
export function findLocalPackages(places: string[]): LocalPackage[] {
  const packages = places.map(closureFrom).find(Boolean);
  if (!packages) {
    throw new Error(
      `--local needs ${OURS.join(', ')} and what they depend on, installed beside create-cleat ` +
        'or above the working directory. In a checkout of Cleat, run `npm install`, then ' +
        '`npm run create -- <dir> --local`.',
    );
  }
  const unbuilt = packages.find(({ folder }) => !existsSync(join(folder, 'dist')));
  if (unbuilt) throw new Error(`${unbuilt.folder} is not built. Run \`npm run build\` there.`);
  return packages;
}

/** Packs the packages. Returns the files for vendor/, and the ranges that lead to them. */
export function vendor(packages: LocalPackage[], env: NodeJS.ProcessEnv) {
  const cwd = mkdtempSync(join(tmpdir(), 'vendor-'));
  try {
    const flags = ['--ignore-scripts', '--dry-run=false', '--pack-destination', cwd];
    const args = [
      'pack',
      '--no-update-notifier',
      ...flags,
      ...packages.map(({ folder }) => folder),
    ];
    const { status, stderr, error } = spawn.sync('npm', args, { cwd, env, encoding: 'utf8' });
    if (status !== 0)
      throw new Error(`--local needs \`npm pack\`, which failed: ${error?.message ?? stderr}`);

    const files: Files = new Map();
    const ranges: Record<string, string> = {};
    for (const { name, version } of packages) {
      const tarball = `${name.slice(1).replace('/', '-')}-${version}.tgz`;
      files.set(`vendor/${tarball}`, readFileSync(join(cwd, tarball)));
      ranges[name] = `file:vendor/${tarball}`;
    }
    return { files, ranges };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
