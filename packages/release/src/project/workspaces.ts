import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Manifest, readManifest, runtimeDependencies } from './manifest.js';

export interface Workspace {
  /** From the root, with forward slashes. */
  folder: string;
  manifest: Manifest;
}

/** The repository that this code is part of, wherever the user stands. */
export function findRoot(from = import.meta.dirname): string {
  if (existsSync(join(from, 'package.json')) && readManifest(from).workspaces) return from;
  if (dirname(from) === from) throw new Error('No package.json with "workspaces" was found.');
  return findRoot(dirname(from));
}

function expand(root: string, pattern: string): string[] {
  const parent = pattern.replace(/\/\*$/, '');
  if (/[*!{]/.test(parent)) {
    throw new Error(`Write the workspace pattern "${pattern}" as "folder" or "folder/*".`);
  }
  if (parent === pattern) return [pattern];
  if (!existsSync(join(root, parent))) return [];
  return readdirSync(join(root, parent)).map((name) => `${parent}/${name}`);
}

/** Every workspace, each after those that it needs at run time. A lone package is its own. */
export function listWorkspaces(root: string): Workspace[] {
  const all = (readManifest(root).workspaces ?? ['.'])
    .flatMap((pattern) => expand(root, pattern))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .sort()
    .map((folder) => ({ folder, manifest: readManifest(join(root, folder)) }));

  const seen = new Set<Workspace>();
  const visit = (workspace: Workspace): Workspace[] => {
    if (seen.has(workspace)) return [];
    seen.add(workspace);
    const needs = runtimeDependencies(workspace.manifest);
    return [
      ...all.filter(({ manifest }) => needs.includes(manifest.name)).flatMap(visit),
      workspace,
    ];
  };
  return all.flatMap(visit);
}

/** The workspaces that are published, each after its dependencies. */
export function listPublic(root: string): Workspace[] {
  return listWorkspaces(root).filter(({ manifest }) => !manifest.private);
}
