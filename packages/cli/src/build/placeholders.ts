import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BuildOutputFile } from 'bunup';
import { specifierFor } from '../project/paths.js';

// Long, so that what takes their place fits and leaves the columns of a source map true.
const named = (name: string) => `__cleat_${name}_`.padEnd(110, '_');

/** Names that stand in the bundler's output for what depends on the file that the code lands in. */
export const PLACEHOLDERS = {
  /** The URL of the output folder. */
  outdir: named('outdir'),
  url: named('url'),
  dirname: named('dirname'),
  filename: named('filename'),
  resolve: named('resolve'),
};

/** Bun would write the paths of this machine in place of these. */
export function locationDefines(format: string, isBinary: boolean): Record<string, string> {
  const { url, dirname, filename, resolve } = PLACEHOLDERS;
  if (format === 'esm') {
    return {
      __dirname: 'import.meta.dirname',
      __filename: 'import.meta.filename',
      'require.resolve': isBinary ? 'import.meta.require.resolve' : resolve,
    };
  }
  return {
    __dirname: dirname,
    __filename: filename,
    'require.resolve': resolve,
    'import.meta.url': url,
    'import.meta.dirname': dirname,
    'import.meta.dir': dirname,
    'import.meta.filename': filename,
    'import.meta.path': filename,
  };
}

/** Gives each placeholder the value that is right for the file in which it stands. */
export function fillPlaceholders(
  files: BuildOutputFile[],
  outdir: string,
  keepColumns: boolean,
): void {
  for (const { fullPath, format, kind } of files) {
    const code = kind === 'chunk' || kind === 'entry-point' ? readFileSync(fullPath, 'utf8') : '';
    const isModule = format === 'esm';
    const url = isModule ? 'import.meta.url' : 'require("url").pathToFileURL(module.filename).href';
    const way = specifierFor(dirname(fullPath), outdir).replace(/\/?$/, '/');
    const values: Record<string, string> = {
      outdir: `new globalThis.URL(${JSON.stringify(way)},${url})`,
      url,
      dirname: 'module.path',
      filename: 'module.filename',
      resolve: isModule
        ? `globalThis.process.getBuiltinModule("module").createRequire(${url}).resolve`
        : 'require.resolve',
    };
    const filled = code.replace(/\b__cleat_([a-z]+)_{80,}/g, (found, name: string) =>
      String(values[name]).padEnd(keepColumns ? found.length : 0),
    );
    if (filled !== code) writeFileSync(fullPath, filled);
  }
}
