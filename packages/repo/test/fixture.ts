import { commitAll, run } from '@cleat/release/project';
import { tempFolder } from '@cleat/test-support';

/** A small monorepo on disk. An object is written as JSON. */
export function monorepo(files = {}) {
  const all = {
    'package.json': { name: 'root', private: true, workspaces: ['apps/*', 'packages/*'] },
    '.changeset/config.json': {},
    ...files,
  };
  const serialize = (content) =>
    typeof content === 'string' || content instanceof Uint8Array
      ? content
      : `${JSON.stringify(content, null, 2)}\n`;
  return tempFolder(
    Object.fromEntries(Object.entries(all).map(([path, content]) => [path, serialize(content)])),
  );
}

/** The same, committed to git. */
export async function gitMonorepo(files = {}) {
  const root = monorepo(files);
  await run('git', ['init', '--quiet', '--initial-branch=main'], { cwd: root });
  await commitAll(root, 'Start');
  return root;
}

/** The files of a workspace `@old/<name>` in packages/. */
export function pkg(name, manifest = {}) {
  return {
    [`packages/${name}/package.json`]: { name: `@old/${name}`, version: '1.0.0', ...manifest },
  };
}

export const changeset = (name, bump = 'minor') => `---\n'${name}': ${bump}\n---\n\nA change.\n`;
