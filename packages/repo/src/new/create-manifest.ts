import { posix } from 'node:path';
import { UNRELEASED } from '../manifest.js';
import type { Workspace } from '../workspaces.js';

interface Subject {
  kind: string;
  name: string;
  folder: string;
  repo: string;
}

/** The package.json of a new workspace. Shared fields and ranges come from the existing ones. */
export function createManifest({ kind, name, folder, repo }: Subject, workspaces: Workspace[]) {
  const manifestIn = (path: string) => {
    const found = workspaces.find((workspace) => workspace.folder === path);
    if (!found) throw new Error(`A new workspace is modelled on ${path}, which is missing.`);
    return found.manifest;
  };
  const core = manifestIn('packages/core');
  const base = posix.basename(folder);
  const isApp = kind === 'app';
  const entry = {
    '@cleat/source': './src/index.ts',
    types: './dist/index.d.ts',
    default: './dist/index.js',
  };

  return {
    name,
    version: UNRELEASED,
    description: `The ${base.replace(/^plugin-/, '')} ${isApp ? 'command' : kind}`,
    keywords: [base, isApp ? 'cli' : kind],
    license: core.license,
    author: core.author,
    homepage: `https://github.com/${repo}/tree/main/${folder}#readme`,
    bugs: `https://github.com/${repo}/issues`,
    repository: { type: 'git', url: `git+https://github.com/${repo}.git`, directory: folder },
    type: 'module',
    ...(isApp ? { bin: { [base]: `bin/${base}.js` } } : { sideEffects: false }),
    engines: core.engines,
    exports: { '.': entry, './package.json': './package.json' },
    files: isApp ? ['bin', 'dist'] : ['dist'],
    publishConfig: core.publishConfig,
    scripts: core.scripts,
    ...(kind !== 'library' && {
      dependencies: {
        [core.name]: `^${core.version}`,
        ...(isApp && { valibot: core.devDependencies?.valibot }),
      },
    }),
  };
}
