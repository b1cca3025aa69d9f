import { resolve } from 'node:path';
import type { Project } from '../project/project.js';
import { type Bundle, bundle } from './bundle.js';
import { programOptions } from './bundle-options.js';
import { markExecutable } from './mark-executable.js';
import { mergeStartChunks } from './merge-start-chunks.js';

declare const Bun: { Transpiler: new (options: object) => { transformSync(code: string): string } };

/** Bundles the project's programs, each ready to be a `bin`. */
export async function buildPrograms(
  project: Project,
  extra: object,
  libraries: Bundle[],
): Promise<Bundle> {
  const taken = new Set(libraries.flatMap(({ files }) => files.map(({ fullPath }) => fullPath)));
  const options = { ...programOptions(project, project.bins), ...extra };
  const built = await bundle(project, options);
  const {
    minify,
    sourcemap = 'none',
    banner,
    footer,
    publicPath,
    format,
    target = 'node',
  } = options;
  // A second pass would lose what these add.
  if (!banner && !footer && !publicPath && (sourcemap === 'none' || !sourcemap)) {
    await mergeStartChunks(built, {
      whitespace: options.minifyWhitespace ?? minify,
      identifiers: options.minifyIdentifiers ?? minify,
      syntax: options.minifySyntax ?? minify,
    });
    // A chunk that a library also has must stay an ES module.
    const isShared = built.files.some(({ fullPath }) => taken.has(fullPath));
    if (
      project.settings.codeCache !== false &&
      format === 'esm' &&
      target === 'node' &&
      !isShared
    ) {
      const { addCodeCache } = await import('../code-cache/add-code-cache.js');
      await addCodeCache(built, {
        shared: resolve(project.root, project.outdir, 'shared'),
        name: project.manifest.name ?? 'cli',
        minify: (code) =>
          new Bun.Transpiler({ loader: 'js', minifyWhitespace: true }).transformSync(code),
      });
    }
  }
  for (const { kind, fullPath } of built.files)
    if (kind === 'entry-point') markExecutable(fullPath);
  return built;
}
