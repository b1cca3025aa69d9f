import { basename, dirname, resolve } from 'node:path';
import { rollup } from 'rollup';
import { isInNode } from '../survey/packages.js';

/** A module as an expression for `assets/start.js`: `[imports, declare]`, as SystemJS has them. */
export interface Script {
  code: string;
  exports: string[];
}

/**
 * Converts one ES module of a bundle, keeping its live bindings and its top-level `await`.
 * Returns the reason instead if it imports what only Node's own loader can link.
 */
export async function toScript(
  path: string,
  code: string,
  chunks: ReadonlySet<string>,
): Promise<Script | string> {
  const source = code.replace(/^#!.*/, '');
  // Rollup drops the second argument of an `import()`.
  const dropped: unknown[] = [];
  const build = await rollup({
    input: path,
    treeshake: false,
    makeAbsoluteExternalsRelative: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'chunks',
        resolveId(id, importer) {
          if (importer === undefined) return id;
          const isChunk = id.startsWith('.') && chunks.has(resolve(dirname(path), id));
          return { id: isChunk ? `chunk:${basename(id)}` : id, external: true };
        },
        resolveDynamicImport(specifier, _, { attributes }) {
          const isFollowed =
            typeof specifier !== 'string' &&
            /^\s*,/.test(source.slice(specifier.end, specifier.end + 80));
          if (isFollowed || Object.keys(attributes).length > 0) dropped.push(specifier);
        },
        load: () => source,
      },
    ],
  });
  const { output } = await build.generate({
    format: 'system',
    compact: true,
    generatedCode: 'es2015',
  });
  const [{ code: registration, imports, exports }] = output;
  const external = imports.find((id) => !id.startsWith('chunk:') && !isInNode(id));
  if (external !== undefined) return `it imports ${external}, which is not bundled`;
  if (dropped.length > 0) return 'it passes options to an import() that is not bundled';
  const parts = registration.slice('System.register('.length, registration.lastIndexOf(')'));
  return { code: `[${parts}]\n`, exports };
}
