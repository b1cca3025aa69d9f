import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { BunOutput, BunPlugin, Metafile } from './bun-plugin.js';
import type { Bundle } from './bundle.js';

declare const Bun: { build(options: object): Promise<BunOutput & { success: boolean }> };

/** The chunks that load on every run of the one entry, in order, if they can share a file. */
export function startChunks({ outputs }: Metafile): string[] {
  const [entry, ...otherEntries] = Object.keys(outputs).filter(
    (path) => /\.m?js$/.test(path) && !path.startsWith('./shared/'),
  );
  if (entry === undefined || otherEntries.length > 0) return [];
  const seen = new Set<string>();
  const visit = (path: string): string[] =>
    (outputs[path]?.imports ?? []).flatMap(({ path: chunk, kind }) => {
      if (kind !== 'import-statement' || !(chunk in outputs) || seen.has(chunk)) return [];
      seen.add(chunk);
      return [...visit(chunk), chunk];
    });
  const chunks = visit(entry);
  const names = chunks.flatMap((chunk) => outputs[chunk]?.exports ?? []);
  // The exports of what `import()` loads are the author's, and must not be mixed with others.
  const lazy = Object.values(outputs).flatMap(({ imports }) =>
    imports.filter(({ kind }) => kind === 'dynamic-import').map(({ path }) => path),
  );
  const isSafe =
    new Set(names).size === names.length &&
    !names.includes('default') &&
    !chunks.some((chunk) => chunk === entry || lazy.includes(chunk));
  return isSafe && chunks.length > 1 ? chunks : [];
}

/**
 * Joins those chunks into one, as each file costs Node time. Bun would do it itself, but not for an
 * entry that ends in `await cli.run()`.
 */
export async function mergeStartChunks(bundle: Bundle, minify: object): Promise<void> {
  const names = bundle.metafiles.flatMap(startChunks).map((path) => basename(path));
  const merged = bundle.files.filter(({ fullPath }) => names.includes(basename(fullPath)));
  const [first] = merged;
  if (first === undefined) return;
  const hash = createHash('sha256').update(names.join()).digest('hex').slice(0, 8);
  const path = join(dirname(first.fullPath), `start-${hash}${extname(first.fullPath)}`);
  writeFileSync(path, names.map((name) => `export * from "./${name}";`).join(''));

  const leaveTheRest: BunPlugin = {
    name: 'cleat:start-chunks',
    setup(build) {
      build.onResolve({ filter: /./ }, (found) =>
        found.path === path || names.includes(basename(found.path))
          ? undefined
          : { path: found.path, external: true },
      );
    },
  };
  const link = (format: string) =>
    Bun.build({
      entrypoints: [path],
      format,
      minify,
      target: 'node',
      define: { 'process.env.NODE_ENV': 'process.env.NODE_ENV' },
      ignoreDCEAnnotations: true,
      plugins: [leaveTheRest],
      throw: false,
    });
  // Only a top-level await fails as CommonJS. One here could wait for a chunk that waits for it.
  const [output] = (await link('cjs')).success ? (await link('esm')).outputs : [];
  if (output === undefined) {
    rmSync(path);
    return;
  }

  writeFileSync(path, await output.text());
  for (const { fullPath } of merged) rmSync(fullPath);
  bundle.files = [
    ...bundle.files.filter((file) => !merged.includes(file)),
    { ...first, fullPath: path },
  ];
  for (const { fullPath, kind } of bundle.files) {
    if (kind !== 'chunk' && kind !== 'entry-point') continue;
    const redirect = (code: string, name: string) =>
      code.replaceAll(`/${name}"`, `/${basename(path)}"`);
    writeFileSync(fullPath, names.reduce(redirect, readFileSync(fullPath, 'utf8')));
  }
}
