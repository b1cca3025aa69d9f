import type { Project } from '../project/project.js';
import { type Bundle, bundle } from './bundle.js';
import { programOptions } from './bundle-options.js';
import { markExecutable } from './mark-executable.js';
import { mergeStartChunks } from './merge-start-chunks.js';

/** Bundles the project's programs, each ready to be a `bin`. */
export async function buildPrograms(project: Project, extra: object): Promise<Bundle> {
  const options = { ...programOptions(project, project.bins), ...extra };
  const built = await bundle(project, options);
  const { minify, sourcemap = 'none', banner, footer, publicPath } = options;
  // A second pass would lose what these add.
  if (!banner && !footer && !publicPath && (sourcemap === 'none' || !sourcemap)) {
    await mergeStartChunks(built, {
      whitespace: options.minifyWhitespace ?? minify,
      identifiers: options.minifyIdentifiers ?? minify,
      syntax: options.minifySyntax ?? minify,
    });
  }
  for (const { kind, fullPath } of built.files)
    if (kind === 'entry-point') markExecutable(fullPath);
  return built;
}
