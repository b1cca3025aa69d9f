import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The versions that a new project gets. The build takes them from this repository's own. */
export interface Toolchain {
  /** Version ranges by package. */
  ranges: Record<string, string>;
  /** For each action, `name@commit # tag`. */
  actions: Record<string, string>;
  /** The files of the script that uploads to npm, by name. */
  publisher: Record<string, string>;
  allowScripts: Record<string, boolean>;
  engines: Record<string, string>;
}

const PUBLISHER = 'packages/release/src/standalone';

type Ranges = Partial<Record<'dependencies' | 'devDependencies', Toolchain['ranges']>>;

export function readToolchain(root: string): Toolchain {
  const read = (...path: string[]) => readFileSync(join(root, ...path), 'utf8');
  const manifestIn = (folder: string) =>
    JSON.parse(read(folder, 'package.json').trimStart()) as Ranges & Toolchain;
  const [repo, own] = [manifestIn('.'), manifestIn('packages/create')];
  const pins = read('.github/workflows/release.yml').matchAll(/uses: (([\w/-]+)@.*\S)/g);
  return {
    ranges: { ...repo.devDependencies, ...own.dependencies, ...own.devDependencies },
    actions: Object.fromEntries([...pins].map(([, pin = '', name = '']) => [name, pin])),
    publisher: Object.fromEntries(
      readdirSync(join(root, PUBLISHER))
        .filter((file) => file.endsWith('.js'))
        .map((file) => [file, read(PUBLISHER, file)]),
    ),
    allowScripts: repo.allowScripts,
    engines: own.engines,
  };
}
