import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type { BuildSettings } from './config.js';
import { binsOf, type Manifest } from './manifest.js';
import { DECLARATION_EXTENSION, isWithin, portablePath, SOURCE_EXTENSION } from './paths.js';

export interface Entry {
  /** The source file, from the project root. */
  source: string;
  /** Its place in the output folder, without an extension. */
  name: string;
}

export interface Entries {
  /** The folder whose layout the output repeats. */
  base: string;
  outdir: string;
  bins: Entry[];
  libraries: Entry[];
}

const DEFAULTS = [
  ['src/cli.ts', 'src/cli.tsx', 'src/cli/index.ts'],
  ['src/index.ts', 'src/index.tsx'],
];
const TYPES = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'];
const NAMED_AS_BIN = /(^|\/)(cli|bin)(\/index)?\.[cm]?[jt]sx?$/;

/** Finds the project's entry files, and tells its programs from its libraries. */
export function findEntries(root: string, manifest: Manifest, settings: BuildSettings): Entries {
  const outdir = portablePath(root, settings.outdir ?? settings.outDir ?? 'dist');
  const binOutputs = Object.values(binsOf(manifest)).map((path) =>
    portablePath(root, path).replace(SOURCE_EXTENSION, ''),
  );
  const named =
    settings.entry === undefined ? findDefaults(root) : findSources(root, settings.entry);
  const folder = settings.sourceBase ?? (named.length > 0 ? commonFolder(root, named) : 'src');
  const base = portablePath(root, folder) || '.';
  const ofBins = binOutputs
    .filter((path) => path.startsWith(`${outdir}/`))
    .map((path) => posix.join(base, posix.relative(outdir, path)))
    .flatMap(
      (stem) =>
        TYPES.map((type) => `${stem}.${type}`).find((it) => existsSync(join(root, it))) ?? [],
    );
  const entries = [...new Set([...named, ...ofBins])].map((source) =>
    entryFor({ root, base }, source),
  );
  if (entries.length === 0) {
    throw new Error(
      `There is no src/cli.ts or src/index.ts in ${root}. Create one, or set build.entry in cleat.config.ts.`,
    );
  }
  const outside = entries.find(({ name }) => name.startsWith('../'));
  if (outside) throw new Error(`${outside.source} is outside build.sourceBase (${base}).`);

  const bins = entries.filter(
    ({ source, name }) =>
      NAMED_AS_BIN.test(source) ||
      binOutputs.includes(posix.join(outdir, name)) ||
      /^\uFEFF?#!/.test(readFileSync(resolve(root, source), 'utf8')),
  );
  return { base, outdir, bins, libraries: entries.filter((entry) => !bins.includes(entry)) };
}

/** The program that `dev` runs and `docs` describes: the first, else the only entry. */
export function mainProgram({ bins, libraries }: Entries): Entry {
  const entry = bins[0] ?? (libraries.length === 1 ? libraries[0] : undefined);
  if (entry) return entry;
  throw new Error('No entry is a program. Name one cli.ts, or choose one with --entry.');
}

type Layout = Entries & { root: string };

export function entryFor({ root, base }: Pick<Layout, 'root' | 'base'>, source: string): Entry {
  const name = portablePath(resolve(root, base), resolve(root, source));
  return { source, name: name.replace(SOURCE_EXTENSION, '') };
}

export function isEntry({ root, bins, libraries }: Layout, file: string): boolean {
  return [...bins, ...libraries].some(({ source }) => resolve(root, source) === file);
}

/** The place in the output folder of a file among the sources, with `extension` if it is built. */
export function builtPath(
  { root, base, outdir }: Layout,
  file: string,
  extension?: string,
): string {
  const path = resolve(root, outdir, portablePath(resolve(root, base), file));
  return extension === undefined ? path : path.replace(SOURCE_EXTENSION, extension);
}

function findDefaults(root: string): string[] {
  return DEFAULTS.flatMap((choices) => choices.find((file) => existsSync(join(root, file))) ?? []);
}

function findSources(root: string, entry: string | string[]): string[] {
  const patterns = [entry].flat();
  const ignore = patterns.filter((pattern) => pattern.startsWith('!')).map((not) => not.slice(1));
  const sources = patterns
    .filter((pattern) => !pattern.startsWith('!'))
    .flatMap((pattern) => {
      if (SOURCE_EXTENSION.test(pattern) && existsSync(resolve(root, pattern))) return [pattern];
      const files = globSync(pattern, { cwd: root, ignore, expandDirectories: false });
      if (files.length > 0) return files.filter((file) => !DECLARATION_EXTENSION.test(file)).sort();
      throw new Error(`The entry ${pattern} matches no file in ${root}.`);
    });
  if (sources.length === 0) throw new Error('build.entry names no source file.');
  return [...new Set(sources.map((source) => portablePath(root, source)))];
}

function commonFolder(root: string, sources: string[]): string {
  const paths = sources.map((source) => resolve(root, source));
  let folder = dirname(paths[0] ?? root);
  while (!paths.every((path) => isWithin(folder, path))) folder = dirname(folder);
  return folder;
}
