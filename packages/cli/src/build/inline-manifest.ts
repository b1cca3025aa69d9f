import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BunPlugin } from './bun-plugin.js';

const MANIFEST_PATH =
  /(?<=\bcommands\s*:\s*\{\s*manifest\s*:\s*|\bcli\.load\(\s*)(['"])\.\.?\/[^'"\n]+\1(?=\s*[,})])/g;

/** Turns each manifest named by its path into an import, which the bundler can follow. */
export function importManifests(code: string): string {
  const imports: string[] = [];
  const body = code.replace(MANIFEST_PATH, (path, _, offset: number) => {
    const before = code.slice(code.lastIndexOf('\n', offset) + 1, offset);
    if (/^\s*(\/\/|\/?\*)/.test(before)) return path;
    const name = `__manifest${imports.length}`;
    imports.push(`\nimport ${name} from ${path};`);
    return name;
  });
  // Imports are hoisted, so at the end they leave every line where the source has it.
  return body + imports.join('');
}

/** Does that to the entries of programs, whose manifest would otherwise be left behind. */
export function inlineManifests(root: string, sources: string[]): BunPlugin {
  const entries = new Set(sources.map((source) => resolve(root, source)));
  return {
    name: 'cleat:inline-manifests',
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, ({ path }) => {
        if (!entries.has(path)) return undefined;
        const code = readFileSync(path, 'utf8');
        const contents = importManifests(code);
        return contents === code ? undefined : { contents };
      });
    },
  };
}
