import { posix } from 'node:path';
import type { Manifest } from '../project/manifest.js';

type Target = string | null | Target[] | { [condition: string]: Target };
type Conditions = Record<string, Target>;

export interface BuiltModule {
  code: string;
  types?: string | undefined;
}

export interface ExportsPlan {
  outdir: string;
  /** Each library entry by its name in the output folder, with the files of each format. */
  modules: Record<string, { esm?: BuiltModule; cjs?: BuiltModule }>;
  stylesheets: string[];
  /** Whether a path such as `./dist/old.js` exists after the build. */
  exists: (path: string) => boolean;
  exclude?: string[] | undefined;
  custom?: Conditions | undefined;
  includePackageJson?: boolean | undefined;
  all?: boolean | undefined;
}

const OWNED = ['types', 'import', 'require', 'default'];

/** The manifest with its `exports` in step with a build. What a person added by hand stays. */
export function withExports(manifest: Manifest, plan: ExportsPlan): Manifest {
  const isBuilt = (path: unknown) => typeof path === 'string' && inOutdir(path, plan.outdir);
  const isStale = (path: string) => isBuilt(path) && !path.includes('*') && !plan.exists(path);
  const isExcluded = (key: string) => plan.exclude?.some((glob) => matches(glob, key)) === true;
  const before = subpathsOf(manifest.exports as Target | undefined);
  const exports = { ...before };

  for (const [name, { esm, cjs }] of Object.entries(plan.modules)) {
    const key = name === 'index' ? '.' : `./${name.replace(/\/index$/, '')}`;
    const only = esm ?? cjs;
    if (esm && cjs) exports[key] = merge(before[key], { import: leaf(esm), require: leaf(cjs) });
    else if (only) exports[key] = merge(before[key], leaf(only));
  }
  for (const path of plan.stylesheets) {
    const name = posix.relative(plan.outdir, path).replace(/^index\.css$/, 'styles.css');
    exports[`./${name.replace(/\/index\.css$/, '.css')}`] = path;
  }
  const kept = Object.entries(exports).filter(([key, target]) => {
    const paths = pathsIn(target).filter(isBuilt);
    return paths.length === 0 || !(isExcluded(key) || paths.every(isStale));
  });
  if (kept.length === 0 && manifest.exports === undefined && !plan.custom) return manifest;

  const after: Conditions = Object.fromEntries(kept);
  for (const [key, target] of Object.entries(plan.custom ?? {})) {
    const built = after[key];
    after[key] = isConditions(built) && isConditions(target) ? ordered(built, target) : target;
  }
  if (plan.all) after['./*'] = './*';
  else if (plan.includePackageJson !== false) after['./package.json'] ??= './package.json';

  const updated: Manifest = { ...manifest, exports: after };
  const { esm, cjs } = plan.modules.index ?? {};
  const main = cjs ?? esm;
  const legacy = { main: main?.code, module: esm?.code, types: main?.types };
  for (const [field, path] of Object.entries(legacy)) {
    const current = manifest[field];
    if (path && isBuilt(current) && isStale(current as string)) updated[field] = path;
  }
  const { files = [] } = manifest;
  const packed = files.some(
    (glob) => inOutdir(`${glob}/`, plan.outdir) || inOutdir(plan.outdir, glob),
  );
  return packed ? updated : { ...updated, files: [...files, plan.outdir] };
}

/** `default` rather than `import`, so that `require()` resolves an ES module too. */
function leaf({ code, types }: BuiltModule): Conditions {
  return { ...(types !== undefined && { types }), default: code };
}

function merge(before: Target | undefined, generated: Conditions): Conditions {
  const entries = isConditions(before) ? Object.entries(before) : [];
  const firstOwned = entries.findIndex(([name]) => OWNED.includes(name));
  const foreign = (list: typeof entries) =>
    Object.fromEntries(list.filter(([name]) => !OWNED.includes(name)));
  const leading = foreign(entries.slice(0, Math.max(firstOwned, 0)));
  return { ...leading, ...ordered(generated, foreign(entries)) };
}

/** Order is meaning in a map of conditions: `types` comes first, and the fallbacks last. */
function ordered(generated: Conditions, extra: Conditions): Conditions {
  const { types, ...fallbacks } = generated;
  const early = Object.entries(extra).filter(([name]) => !OWNED.includes(name));
  return { ...(types && { types }), ...Object.fromEntries(early), ...fallbacks, ...extra };
}

function subpathsOf(exports: Target | undefined): Conditions {
  if (exports === undefined || exports === null) return {};
  const isMap = isConditions(exports) && Object.keys(exports).every((key) => key.startsWith('.'));
  return isMap ? exports : { '.': exports };
}

function isConditions(target: Target | undefined): target is Conditions {
  return typeof target === 'object' && target !== null && !Array.isArray(target);
}

function pathsIn(target: Target): string[] {
  return typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(pathsIn);
}

function inOutdir(path: string, outdir: string): boolean {
  return posix.join('/', path).startsWith(posix.join('/', outdir, '/'));
}

function matches(glob: string, key: string): boolean {
  const parts = glob.split(/\*+/).map((part) => part.replace(/[^\w/-]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(key);
}
