import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Manifest {
  name: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

const AUGMENTS = /^declare (module|global)\b/m;

const at = (path: string) => join(import.meta.dirname, path);
const read = (path: string) => readFileSync(at(path), 'utf8');
const hash = (parts: string[]) => createHash('sha256').update(parts.join('\0')).digest('hex');
const hashFiles = (paths: string[]) => hash(paths.toSorted().flatMap((path) => [path, read(path)]));

function list(folder: string, pattern: RegExp, recursive = false): string[] {
  if (!existsSync(at(folder))) return [];
  return readdirSync(at(folder), { recursive, encoding: 'utf8' })
    .filter((path) => pattern.test(path))
    .map((path) => `${folder}/${path}`);
}

const workspaces = [...list('apps', /./), ...list('packages', /./)]
  .filter((folder) => existsSync(at(`${folder}/package.json`)))
  .map((folder) => {
    const manifest = JSON.parse(read(`${folder}/package.json`)) as Manifest;
    const source = list(`${folder}/src`, /(?<!\.test|\.test-d)\.([cm]?tsx?|json)$/, true);
    return {
      folder,
      name: manifest.name,
      needs: Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }),
      own: hashFiles([...source, `${folder}/package.json`]),
      augmenting: source.filter((path) => AUGMENTS.test(read(path))),
    };
  });

function sourcesSeenBy(name: string): string[] {
  const seen = new Set(workspaces.filter((each) => each.name === name));
  for (const { needs } of seen) {
    for (const other of workspaces) if (needs.includes(other.name)) seen.add(other);
  }
  return [...seen].map(({ own }) => own);
}

const shared = hashFiles([
  ...list('.', /^(package-lock\.json|tsconfig.*\.json|.*\.ts)$/),
  // All source is one program, so an augmentation reaches every workspace.
  ...workspaces.flatMap(({ augmenting }) => augmenting),
]);

/**
 * ESLint's cache looks only at a file and its config, but a type-aware rule also sees what the file
 * imports. These settings put all of that in the config, so one process can lint the whole
 * repository and still skip each workspace that a change cannot reach.
 */
export const cacheKeys = [
  { settings: { shared } },
  ...workspaces.map(({ folder, name }) => ({
    files: [`${folder}/src/**`],
    settings: { sources: hash(sourcesSeenBy(name)) },
  })),
];
