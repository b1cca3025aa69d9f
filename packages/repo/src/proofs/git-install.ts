import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { binsOf, readManifest, run, runTool, withTemporaryFolder } from '@cleat/release/project';
import { cloneCache, cloneFiles, detachedEnv } from '../clone.js';
import type { Progress } from '../step.js';

/** Installs the working tree by a git URL in an empty folder, and runs each bin that it gives. */
export async function proveGitInstall(root: string, { step, signal }: Progress): Promise<string[]> {
  const bins = Object.keys(binsOf(readManifest(root)));
  if (bins.length === 0) return bins;

  return withTemporaryFolder(async (folder) => {
    const [clone, cwd] = [join(folder, 'clone'), join(folder, 'user')];
    await cloneFiles(root, clone);
    cloneCache(root, folder);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    const env = { ...detachedEnv(root), TURBO_CACHE_DIR: join(folder, '.turbo', 'cache') };
    const options = { cwd, env, signal };

    const url = `git+${pathToFileURL(clone).href}`;
    await step('Install from a git URL', () =>
      run('npm', ['install', '--no-audit', '--allow-git=root', url], options),
    );
    for (const bin of bins) {
      const help = await step(`Run ${bin}`, () => runTool(bin, ['--help'], options));
      assert(help.includes(bin), `\`${bin} --help\` printed:\n${help}`);
    }
    if (bins.includes('create-cleat')) {
      const args = ['scaffolded', '--local', '--yes'];
      await step('Scaffold with --local', () => runTool('create-cleat', args, options));
    }
    return bins;
  });
}
