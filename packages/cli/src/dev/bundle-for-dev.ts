import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, extensionFor, inputsOf } from '../build/bundle.js';
import { programOptions } from '../build/bundle-options.js';
import { mainProgram } from '../project/entries.js';
import { portablePath } from '../project/paths.js';
import type { Project } from '../project/project.js';

/** Bundles the program into `folder` as a build would, but readable. */
export async function bundleForDev(project: Project, folder: string, maps: boolean) {
  const entry = mainProgram(project);
  rmSync(join(folder, 'shared'), { recursive: true, force: true });
  const { metafiles, warnings } = await bundle(project, {
    ...programOptions(project, [entry]),
    outDir: portablePath(project.root, folder),
    format: 'esm',
    sourcemap: maps ? 'linked' : 'none',
    minifyIdentifiers: false,
    minifySyntax: false,
    minifyWhitespace: false,
    drop: [],
  });
  return {
    program: join(folder, entry.name + extensionFor(project, 'esm')),
    inputs: inputsOf(project.root, metafiles),
    warnings,
  };
}
