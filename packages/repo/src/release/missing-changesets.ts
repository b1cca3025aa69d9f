import { gitPaths, listPublic, listWorkspaces, pendingChangesets } from '@cleat/release/project';

const NOT_SHIPPED = /^(test\/|vitest\.config\.|turbo\.json$|[^/]+\.md$)|\.test(-d)?\.tsx?$/;

/** The published packages that changed since `base` and that no changeset of the branch names. */
export async function missingChangesets(root: string, base: string): Promise<string[]> {
  const range = ['--end-of-options', `${base}...HEAD`, '--'];
  const changed = await gitPaths(root, 'diff', ['--name-only', '--no-renames', ...range]);
  const own = pendingChangesets(root).filter(({ id }) => changed.includes(`.changeset/${id}.md`));
  // An empty changeset says that users will notice nothing.
  if (own.some(({ names }) => names.length === 0)) return [];

  const shipsChange = (folder: string) =>
    changed.some(
      (path) => path.startsWith(`${folder}/`) && !NOT_SHIPPED.test(path.slice(folder.length + 1)),
    );
  // A private workspace that has a build is bundled into those that develop with it.
  const bundled = listWorkspaces(root).filter(
    ({ folder, manifest }) => manifest.private && manifest.scripts?.build && shipsChange(folder),
  );
  return listPublic(root)
    .filter(
      ({ folder, manifest: { devDependencies = {} } }) =>
        shipsChange(folder) || bundled.some(({ manifest }) => manifest.name in devDependencies),
    )
    .map(({ manifest }) => manifest.name)
    .filter((name) => !own.some(({ names }) => names.includes(name)));
}
