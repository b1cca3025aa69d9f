import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Metafile } from '../build/bun-plugin.js';
import { type BundleOptions, bundle } from '../build/bundle.js';
import type { Project } from '../project/project.js';
import { type Package, packageAt } from './packages.js';
import { type Habits, readBundled, splitByInput } from './read-bundled.js';

/** One input of a bundle. Paths are absolute. */
export interface Module extends Habits {
  /** Absent for the project's own modules. */
  owner: Package | undefined;
  isEsm: boolean;
  /** Whether any of its code is in the output. */
  isUsed: boolean;
  declaresClass: boolean;
  /** The texts that one of the project's modules gives as settings. */
  values: string[];
  imports: Metafile['inputs'][string]['imports'];
}

export type Modules = Map<string, Module>;

/** The file that an import led to. */
export function importedFile(
  modules: Modules,
  specifier: string,
  importer: string,
): string | undefined {
  return modules.get(importer)?.imports.find(({ original }) => original === specifier)?.path;
}

/** Runs `work` with a temporary folder. */
export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'cleat-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The options for a bundle that is only read or tried: plain, and without bunup's own plugins. */
export function trialOptions(options: BundleOptions, outDir: string): BundleOptions {
  const { banner, footer, publicPath, shims, ...kept } = options;
  return {
    ...kept,
    outDir,
    format: 'esm',
    splitting: true,
    sourcemap: 'none',
    minifyIdentifiers: false,
    minifySyntax: false,
    minifyWhitespace: false,
    plugins: (options.plugins ?? []).filter((plugin) => 'setup' in plugin),
  };
}

/** Bundles into a temporary folder, and reads what each module became. */
export function surveyBundle(project: Project, options: BundleOptions): Promise<Modules> {
  const { root, manifest } = project;
  return withScratch(async (folder) => {
    const { files, metafiles } = await bundle(
      project,
      {
        ...trialOptions(options, folder),
        // The package's own exports are not built yet.
        external: [
          ...(options.external ?? []),
          ...(manifest.name && manifest.exports ? [manifest.name] : []),
        ],
        define: { ...options.define, 'require.resolve': 'import.meta.resolve' },
      },
      { keepNames: false },
    );
    const { inputs = {}, outputs = {} } = metafiles[0] ?? {};
    const parts = new Map<string, string>();
    for (const { fullPath } of files.filter((file) => /\.m?js$/.test(file.fullPath)))
      splitByInput(readFileSync(fullPath, 'utf8'), inputs, parts);
    const sizes = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
    const used = new Set(sizes.filter(([, size]) => size.bytesInOutput > 0).map(([path]) => path));

    const modules: Modules = new Map();
    for (const [path, { imports, format }] of Object.entries(inputs)) {
      const file = resolve(root, path);
      const owner = packageAt(root, file);
      const code = parts.get(path) ?? '';
      modules.set(file, {
        ...(used.has(path) && readBundled(code, file, owner)),
        owner,
        isEsm: format === 'esm',
        isUsed: used.has(path),
        declaresClass: !owner && /^class |= class\b/m.test(code),
        values: owner ? [] : (code.match(/(?<=[:[,]\s*")[\w@/.-]+(?=")/g) ?? []),
        imports: imports.map(({ entryPoint, ...each }) =>
          // An import() is listed as an external import of its chunk.
          each.external && entryPoint === undefined
            ? each
            : { ...each, external: false, path: resolve(root, entryPoint ?? each.path) },
        ),
      });
    }
    return modules;
  });
}
