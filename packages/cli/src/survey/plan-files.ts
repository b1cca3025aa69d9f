import { basename, join } from 'node:path';
import { isEntry } from '../project/entries.js';
import { isCode, isWithin, portablePath, SOURCE_EXTENSION } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { publishedFiles } from '../project/published-files.js';
import type { Needs } from '../rewrite/draft.js';
import { statOf } from './files-at.js';
import type { Modules } from './survey-bundle.js';

/** What lies among the sources for their own sake. */
const NOT_DATA = /(^|\/)(\.|__\w+__\/|(tests?|fixtures)\/|tsconfig\.|package\.json$)/;
const NEVER_PACKED = /^\.(gitignore|npmignore|npmrc)$/;

/** Decides which of the files that the project's modules name go with the build. */
export function planFiles(
  project: Project,
  needs: [string, Needs][],
  modules: Modules,
  isBinary: boolean,
) {
  const { root, manifest } = project;
  const sources = [...modules].flatMap(([file, { owner }]) => (!owner && isCode(file) ? file : []));
  const [copies, folders, outside] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const warnings = new Set<string>();
  const isPublic = manifest.private !== true && !isBinary;
  let published: string[] | undefined;
  const name = (path: string) => portablePath(root, path);

  for (const [module, each] of needs) {
    for (const [path, files] of each.beside) {
      const isFolder = statOf(path)?.isDirectory();
      const holdsSources = isFolder && sources.some((source) => isWithin(path, source));
      if (isFolder) folders.add(path);
      for (const file of files) {
        const isData = !SOURCE_EXTENSION.test(file) && !NOT_DATA.test(portablePath(path, file));
        if ((holdsSources && !isData) || isEntry(project, file)) continue;
        copies.add(file);
        if (isPublic && NEVER_PACKED.test(basename(file)))
          warnings.add(
            `${name(module)} uses ${name(file)}, but npm publishes no file of that name. Rename it.`,
          );
      }
    }
    for (const [path, files] of each.outside) {
      published ??= publishedFiles(project).map((file) => join(root, file));
      // Of a folder around the sources, any published file may be meant.
      const meant = isWithin(path, join(root, project.base)) ? published : files;
      const isListed = (file: string) => published?.includes(file) === true;
      const isShipped = (file: string) =>
        isListed(file) ||
        (manifest.files === undefined &&
          isWithin(root, file) &&
          !/(^|\/)(\.|node_modules\/)/.test(name(file)));
      for (const file of meant.filter(isShipped)) outside.add(file);
      if (meant.length > 0 && !meant.some(isShipped) && (isPublic || isBinary))
        warnings.add(
          `${name(module)} uses ${name(path)}, which is not published. If your users need it, add it to "files" in package.json.`,
        );
    }
  }
  return {
    copies: [...copies],
    folders: [...folders],
    outside: [...outside],
    warnings: [...warnings],
  };
}
