import type { Candidate, Completions } from '@cleat/core';

/** The paths that begin with what was typed. A folder ends in a slash. */
export function listPaths(typed: string, kind: Completions['paths'], cwd: string): Candidate[] {
  if (!kind) return [];
  const fs = process.getBuiltinModule('node:fs');
  const path = process.getBuiltinModule('node:path');
  const cut = Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(path.sep)) + 1;
  const [parent, start] = [typed.slice(0, cut), typed.slice(cut)];
  const folder = path.resolve(cwd, parent);
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      if (!name.startsWith(start) || (start === '' && name.startsWith('.'))) return [];
      const target = path.join(folder, name);
      const isFolder = entry.isSymbolicLink()
        ? fs.existsSync(target) && fs.statSync(target).isDirectory()
        : entry.isDirectory();
      if (isFolder) return { value: `${parent}${name}/` };
      return kind === 'files' ? { value: parent + name } : [];
    });
  } catch {
    // A folder that is missing or closed has nothing to offer.
    return [];
  }
}
