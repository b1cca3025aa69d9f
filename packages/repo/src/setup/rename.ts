import { formatJson, type Manifest, parseJson, type Workspace } from '@cleat/release/project';
import type { Draft } from './draft.js';
import type { Identity } from './identity.js';
import { renameContent } from './rename-identifiers.js';
import { createRenamer } from './rename-text.js';

export interface Lockfile {
  name: string;
  packages: Record<string, Partial<Manifest> & { link?: boolean; resolved?: string }>;
}

/** Renames the workspaces' entries alone: other packages' names and hashes may hold any word. */
function renameLockfile(text: string, rename: (text: string) => string): string {
  const lock = parseJson(text) as Lockfile;
  const entries = Object.entries(lock.packages).map((entry) => {
    const [path, { link }] = entry;
    if (link || !path.includes('node_modules/')) {
      return JSON.parse(rename(JSON.stringify(entry))) as typeof entry;
    }
    return [path.replace(/^.*?(?=node_modules\/)/, rename), entry[1]] as const;
  });
  return formatJson({ ...lock, name: rename(lock.name), packages: Object.fromEntries(entries) });
}

/** Gives every file's path and text the new identity. */
export function renameProject(draft: Draft, workspaces: Workspace[], from: Identity, to: Identity) {
  const rename = createRenamer(from, to);
  for (const file of draft.files) {
    if (file.path === 'package-lock.json') file.text = renameLockfile(file.text, rename);
    else if (from.author && /(^|\/)LICENSE[^/]*$/.test(file.path)) {
      file.text = file.text.split(from.author).map(rename).join(to.author);
    } else file.text = renameContent(file.path, file.text, rename);
  }
  for (const folder of ['', ...workspaces.map(({ folder }) => `${folder}/`)]) {
    draft.editJson(`${folder}package.json`, (manifest: Manifest) => {
      if (manifest.author === rename(from.author) || (folder === '' && to.author !== from.author)) {
        manifest.author = to.author;
      }
    });
  }
  for (const file of draft.files) file.path = rename(file.path);
}
