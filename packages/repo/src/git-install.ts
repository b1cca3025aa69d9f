import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { binsOf, readManifest, runtimeDependencies } from './manifest.js';
import { pack } from './release/pack.js';
import { type RunOptions, run } from './run.js';
import { listWorkspaces } from './workspaces.js';

/**
 * npm installs only the root package of a git URL, and would look for the workspaces on the
 * registry. So this installs the root's bins into dist/, which the root ships, and points the bin
 * files there. It overwrites those files, so it is for npm's throwaway clone alone.
 */
export async function prepareGitInstall(options: RunOptions): Promise<void> {
  const root = options.cwd;
  const workspaces = listWorkspaces(root);
  const needed = new Set<string>();
  const shims = Object.values(binsOf(readManifest(root))).map((file) => {
    const owner = workspaces.find(({ folder }) => file.startsWith(`${folder}/`));
    if (!owner) throw new Error(`The root's bin ${file} is in no workspace.`);
    needed.add(owner.manifest.name);
    const installed = `dist/node_modules/${owner.manifest.name}${file.slice(owner.folder.length)}`;
    return { file, target: posix.relative(posix.dirname(file), installed) };
  });
  if (shims.length === 0) return;

  // Going backwards, every package comes before its dependencies.
  const names = workspaces.toReversed().flatMap(({ manifest }) => {
    if (!needed.has(manifest.name)) return [];
    for (const name of runtimeDependencies(manifest)) needed.add(name);
    return manifest.name;
  });

  const dist = join(root, 'dist');
  mkdirSync(dist, { recursive: true });
  await pack(names, dist, options);
  const tarballs = readdirSync(dist).map((file) => `./${file}`);
  writeFileSync(join(dist, 'package.json'), '{}');
  const flags = ['--global=false', '--ignore-scripts', '--no-audit', '--no-save'];
  await run('npm', ['install', ...flags, ...tarballs], { ...options, cwd: dist });
  for (const { file, target } of shims) {
    writeFileSync(join(root, file), `#!/usr/bin/env node\nimport ${JSON.stringify(target)};\n`);
  }
}
