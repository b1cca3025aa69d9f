import { posix } from 'node:path';
import type { Workspace } from '@cleat/release/project';
import { escapeRegExp } from '../names.js';

/** A workspace that the project can do without. */
export interface Part extends Workspace {
  /** What `--without` calls it. */
  id: string;
  /** The id and the folder's name, which markers and file names may use. */
  labels: string[];
}

const SAMPLE = 'apps/tally';

export function listParts(workspaces: Workspace[]): Part[] {
  return workspaces
    .filter(({ folder }) => folder === SAMPLE || folder.startsWith('packages/plugin-'))
    .map((workspace) => {
      const name = posix.basename(workspace.folder);
      const id = workspace.folder === SAMPLE ? 'sample' : name;
      return { ...workspace, id, labels: [...new Set([id, name])] };
    });
}

/** The parts that `names` ask for. One that is already gone is skipped, so a command can be repeated. */
export function chooseParts(
  parts: Part[],
  names: string[],
  wasRemoved: (folder: string) => boolean,
) {
  for (const name of names) {
    if (parts.some(({ labels }) => labels.includes(name))) continue;
    const isSample = name === 'sample' || name === posix.basename(SAMPLE);
    if (wasRemoved(isSample ? SAMPLE : `packages/${name}`)) continue;
    const choices = parts.map(({ id }) => id).join(', ') || 'nothing more';
    throw new Error(`--without cannot drop "${name}". It can drop: ${choices}.`);
  }
  return parts.filter(({ labels }) => labels.some((label) => names.includes(label)));
}

/** Whether a file is in the part's folder, is its docs page, or is an app's file named for it. */
export function ownsPath({ folder, labels }: Part, path: string): boolean {
  if (path === folder || path.startsWith(`${folder}/`)) return true;
  const page = /^docs\/(?:reference\/)?([^/]+)\.md$/.exec(path)?.[1];
  if (page && labels.includes(page)) return true;
  const [top, , ...inside] = path.split('/');
  return top === 'apps' && inside.some((name) => name.split('.')[0] === posix.basename(folder));
}

function comment({ labels }: Part, form: (label: string) => string): string {
  return String.raw`(?://|#|<!--) ${form(`(?:${labels.map(escapeRegExp).join('|')})`)}(?: -->)?\r?$`;
}

/** Whether a file's first line claims all of it for the part. */
export function claimsFile(part: Part, text: string): boolean {
  const [first = ''] = text
    .replace(/^\uFEFF/, '')
    .replace(/^#!.*\r?\n/, '')
    .split('\n', 1);
  return new RegExp(`^${comment(part, (label) => `Needs ${label}\\.`)}`).test(first);
}

/** Removes the lines that end in the part's marker. A Markdown heading is no marker. */
export function dropMarkedLines(part: Part, text: string): string {
  const marker = new RegExp(String.raw`[^\s#]\s+${comment(part, (label) => label)}`);
  return text
    .split('\n')
    .filter((line) => !marker.test(line))
    .join('\n');
}

/** Whether code imports a package, or one of its subpaths. */
export function importsPackage(code: string, name: string): boolean {
  const statement = `(?:from|import|module|require)[ (]+['"]${escapeRegExp(name)}['"/]`;
  return new RegExp(statement).test(code);
}
