import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import parse from '@changesets/parse';
import { parseJson } from '../manifest.js';

export interface Changeset {
  id: string;
  /** The packages that it releases. */
  names: string[];
}

interface PreState {
  mode: 'pre' | 'exit';
  tag: string;
  changesets: string[];
}

export const isChangeset = (path: string) => /^\.changeset\/(?!readme\.md$)[^/]+\.md$/i.test(path);

export function parseChangeset(text: string): string[] {
  return parse(text).releases.map(({ name }) => name);
}

export function formatChangeset(names: string[], bump: 'patch' | 'minor', summary: string): string {
  return `---\n${names.map((name) => `'${name}': ${bump}\n`).join('')}---\n\n${summary}\n`;
}

export function readPreState(root: string): PreState | undefined {
  const path = join(root, '.changeset', 'pre.json');
  return existsSync(path) ? (parseJson(readFileSync(path, 'utf8')) as PreState) : undefined;
}

/** The changesets that no version contains yet. Pre mode keeps the used ones on disk. */
export function pendingChangesets(root: string): Changeset[] {
  const pre = readPreState(root);
  const used = pre?.mode === 'pre' ? pre.changesets : [];
  return readdirSync(join(root, '.changeset'))
    .filter((file) => isChangeset(`.changeset/${file}`))
    .map((file) => ({
      id: file.replace(/\.md$/, ''),
      names: parseChangeset(readFileSync(join(root, '.changeset', file), 'utf8')),
    }))
    .filter(({ id }) => !used.includes(id));
}
