import type { CleatConfig } from '@cleat/core';
import type { BuildSettings } from '../project/config.js';

const KNOWN = [
  ...(['entry', 'outdir', 'outDir', 'targets', 'compress', 'bytecode', 'compile', 'name'] as const),
  ...(['format', 'target', 'sourceBase', 'clean', 'splitting', 'sourcemap', 'shims'] as const),
  ...(['minify', 'minifyWhitespace', 'minifyIdentifiers', 'minifySyntax', 'drop'] as const),
  ...(['packages', 'external', 'noExternal', 'conditions', 'define', 'env', 'jsx'] as const),
  ...(['banner', 'footer', 'loader', 'publicPath', 'css', 'preferredTsconfig'] as const),
  ...(['ignoreDCEAnnotations', 'emitDCEAnnotations', 'dts', 'dtsOnly', 'exports'] as const),
  ...(['unused', 'report', 'silent', 'watch', 'plugins', 'onSuccess', 'codeCache'] as const),
];

// This stops compiling when bunup gains an option that the list, or `defineConfig`, lacks.
type Covered = (typeof KNOWN)[number] & (keyof NonNullable<CleatConfig['build']> | 'outDir');
const known = new Set<keyof BuildSettings extends Covered ? string : never>(KNOWN);

/** The names that neither the tool nor bunup reads. A config file is seldom type-checked. */
export function unknownSettings(settings: BuildSettings): string[] {
  return Object.keys(settings).filter((name) => !known.has(name));
}
