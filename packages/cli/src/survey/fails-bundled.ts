import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BundleOptions, bundle } from '../build/bundle.js';
import type { Project } from '../project/project.js';
import { BUN_FLAGS } from '../worker/find-bun.js';
import { trialOptions, withScratch } from './survey-bundle.js';

/** Whether these modules of a package load from their own folder, and fail to from a bundle. */
export function failsBundled(
  project: Project,
  options: BundleOptions,
  files: string[],
): Promise<boolean> {
  return withScratch(async (cwd) => {
    const loads = (file: string) =>
      spawnSync(process.execPath, [...BUN_FLAGS, file], { cwd, stdio: 'ignore', timeout: 20_000 })
        .status === 0;
    const entry = join(cwd, 'load.mjs');
    const imports = files.map((file) => `await import(${JSON.stringify(file)});`);
    writeFileSync(entry, `${imports.join('')}process.exit(0);`);
    const trial = {
      ...trialOptions(options, 'out'),
      entry: ['load.mjs'],
      sourceBase: '.',
      external: [],
    };
    const { preferredTsconfig, ...alone } = trial;
    // If it cannot be bundled without the project's externals, nothing is sure.
    const built = await bundle({ ...project, root: cwd }, alone).catch(() => undefined);
    const output = built?.files.find(({ kind }) => kind === 'entry-point');
    return output !== undefined && !loads(output.fullPath) && loads(entry);
  });
}
