import type { Metafile } from '../build/bun-plugin.js';
import { bundle } from '../build/bundle.js';
import { programOptions } from '../build/bundle-options.js';
import type { Project } from '../project/project.js';
import type { Program } from './programs.js';
import { executableName, type Target } from './targets.js';

/** Compiles one program for one target into `folder`. Bun downloads another system's runtime. */
export async function compile(
  project: Project,
  program: Program,
  target: Target,
  folder: string,
): Promise<Metafile[]> {
  const { compile: own, bytecode = true } = project.settings;
  const { metafiles } = await bundle(
    project,
    {
      ...programOptions(project, [program.entry]),
      outDir: folder,
      format: 'esm',
      target: 'bun',
      // There is no node_modules beside a binary.
      packages: 'bundle',
      external: [],
      compile: {
        // What lies in the user's working directory must not change, or run inside, the program.
        autoloadDotenv: false,
        autoloadBunfig: false,
        ...own,
        target: `bun-${target.name}`,
        outfile: executableName(program.name, target),
      },
    },
    { bytecode },
  );
  return metafiles;
}
