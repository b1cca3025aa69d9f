import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildExtras } from '../build/build-extras.js';
import { type BundleOptions, bundle, extensionFor, inputsOf } from '../build/bundle.js';
import { programOptions } from '../build/bundle-options.js';
import { mainProgram } from '../project/entries.js';
import { portablePath } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { planBuild } from '../survey/plan-build.js';

/** Bundles the program into `folder` as a build would, but readable. */
export async function bundleForDev(whole: Project, folder: string, maps: boolean) {
  const entry = mainProgram(whole);
  const project = { ...whole, bins: [entry], libraries: [] };
  const plan = await planBuild(project, 'dev');
  for (const name of readdirSync(folder).filter((each) => each !== '.gitignore'))
    rmSync(join(folder, name), { recursive: true, maxRetries: 3 });
  const readable = {
    outDir: portablePath(project.root, folder),
    format: 'esm',
    sourcemap: maps ? 'linked' : 'none',
    minifyIdentifiers: false,
    minifySyntax: false,
    minifyWhitespace: false,
    drop: [],
  } satisfies BundleOptions;
  const program = await bundle(project, { ...programOptions(project, [entry], plan), ...readable });
  const bundles = [program, ...(await buildExtras(project, plan, readable)).bundles];
  return {
    program: join(folder, entry.name + extensionFor(project, 'esm')),
    inputs: [
      ...inputsOf(
        project.root,
        bundles.flatMap(({ metafiles }) => metafiles),
      ),
      ...plan.copies,
    ],
    warnings: [
      ...plan.faults.map((fault) => `A build will fail: ${fault}`),
      ...[plan, ...bundles].flatMap(({ warnings }) => warnings),
    ],
  };
}
