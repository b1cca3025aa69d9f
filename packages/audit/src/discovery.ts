import { binsOf, entryPointsOf, isModule } from './entry-points.js';
import { asText } from './json-values.js';
import { buildTooling, testTooling } from './project/toolchain.js';
import { ciOf } from './project/workflows.js';
import type { Discovery } from './report.js';
import { hasBuild } from './rules/conditions.js';
import { safeText } from './safe-text.js';
import type { Subject } from './subject.js';

/** The first phase, which only describes the package. */
export function discover(subject: Subject): Discovery {
  const { manifest, project, files, source } = subject;
  const entries = entryPointsOf(subject).flatMap(
    ({ imported, required }) => imported ?? required ?? [],
  );
  const code = entries.filter((file) => /\.[cm]?js$/.test(file));
  const traits = {
    'no-build': hasBuild(subject)?.status === 'not-applicable',
    workspace: project && project.manifests.length > 1,
    'commonjs-only': code.length > 0 && !manifest.module && !code.some((f) => isModule(subject, f)),
    private: manifest.private,
    'cli-only': entries.length === 0 && binsOf(manifest).length > 0,
    'pre-1.0': asText(manifest.version).startsWith('0.'),
  };
  const ci = project && ciOf(project);
  return {
    source,
    traits: Object.entries(traits).flatMap(([trait, applies]) => (applies ? [trait] : [])),
    buildTools: project ? buildTooling(project).tools : [],
    testRunners: project ? testTooling(project).tools : [],
    ci: [...(ci?.jobs.length ? ['GitHub Actions'] : []), ...(ci?.otherSystems ?? [])],
    files: [...files.keys()].map(safeText),
    unpackedBytes: [...files.values()].reduce((sum, { length }) => sum + length, 0),
  };
}
