import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import mapWorkspaces from '@npmcli/map-workspaces';
import { parse } from 'yaml';
import { AuditError, reasonOf } from '../audit-error.js';
import { readManifest } from '../input/manifest-file.js';
import { decode } from '../input/text.js';
import { asFields, type Fields } from '../json-values.js';

export interface Workspace {
  root: string;
  manifest: Fields;
  /** Each package's folder, by name. */
  members: Map<string, string>;
}

/** The folder and those above it, up to the top of its Git repository or of the disk. */
export function ancestorsOf(folder: string): string[] {
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
  return isTop ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** The npm, Yarn, Bun or pnpm workspace whose root is `root`. */
export async function readWorkspace(root: string): Promise<Workspace | undefined> {
  if (!existsSync(join(root, 'package.json'))) return undefined;
  const manifest = readManifest(root).fields;
  const pnpmFile = join(root, 'pnpm-workspace.yaml');
  try {
    const pnpm = existsSync(pnpmFile) ? asFields(parse(decode(readFileSync(pnpmFile)))) : {};
    const workspaces = (pnpm.packages ?? manifest.workspaces) as string[] | undefined;
    if (!workspaces) return undefined;
    const pkg = { workspaces } as mapWorkspaces.Options['pkg'];
    return { root, manifest, members: await mapWorkspaces({ cwd: root, pkg }) };
  } catch (error) {
    throw new AuditError(`Could not list the workspaces of ${root}: ${reasonOf(error)}`);
  }
}

/** The workspace that `folder` is the root or a member of. */
export async function findWorkspace(folder: string): Promise<Workspace | undefined> {
  for (const root of ancestorsOf(folder)) {
    // A broken package.json further up may have nothing to do with this package.
    const workspace = await readWorkspace(root).catch(() => undefined);
    if (!workspace) continue;
    if (root === folder || [...workspace.members.values()].includes(folder)) return workspace;
  }
  return undefined;
}

/** Each member after those it depends on, which is the order to build them in. */
export function inBuildOrder({ members }: Workspace): string[] {
  const seen = new Set<string>();
  const visit = (name: string): string[] => {
    const folder = members.get(name);
    if (!folder || seen.has(name)) return [];
    seen.add(name);
    const { dependencies, peerDependencies, devDependencies } = readManifest(folder).fields;
    const needs = [dependencies, peerDependencies, devDependencies].map(asFields);
    return [...needs.flatMap(Object.keys).flatMap(visit), folder];
  };
  return [...members.keys()].sort().flatMap(visit);
}
