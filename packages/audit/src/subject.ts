import type { ManifestFile } from './input/manifest-file.js';
import type { Fields } from './json-values.js';
import type { AuditOptions } from './options.js';
import type { Project } from './project/project.js';
import type { Discovery } from './report.js';
import type { ScriptRuns } from './tools/package-scripts.js';

/** Everything that rules may look at. */
export interface Subject {
  source: Discovery['source'];
  manifest: Fields;
  manifestFile: ManifestFile;
  /** What would be published, by path from the package root, in sorted order. */
  files: Map<string, Buffer>;
  /** Tarball entries that are links or point outside the package. */
  unsafeEntries: string[];
  /** The source around the package. A tarball or an installed copy has none. */
  project?: Project;
  runs?: ScriptRuns;
  options: AuditOptions;
}

/** Shares one costly result between the rules that need it. */
export function once<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Value;
  };
}

export function publishedPaths({ files }: Subject, pattern: RegExp): string[] {
  return [...files.keys()].filter((path) => pattern.test(path));
}
