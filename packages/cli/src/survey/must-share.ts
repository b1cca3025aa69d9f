import type { Project } from '../project/project.js';
import type { Needs } from '../rewrite/draft.js';
import { packageNamed } from './packages.js';
import type { Modules } from './survey-bundle.js';

/**
 * A plugin that the program loads at run time imports the library. If each had its own copy of a
 * class or a registry, they would not meet.
 */
export function mustShare(
  { manifest, bins, settings }: Project,
  library: Modules,
  program: Modules,
  needs: [string, Needs][],
): boolean {
  const used = [...program].filter(([, { isUsed }]) => isUsed);
  const shared = used.filter(([file, { owner }]) => !owner && library.get(file)?.isUsed);
  const importsItself = used.some(([, { imports }]) =>
    imports.some(({ path }) => path === manifest.name),
  );
  const loaders = used.filter(([, it]) => it.loadsAnything).map(([, { owner }]) => owner?.name);
  const imported = [...library.values()].flatMap(({ imports }) =>
    imports.map((it) => packageNamed(it.original ?? it.path)),
  );
  const sharesPackage = used.some(([, { owner }]) => owner && imported.includes(owner.name));
  if (bins.length === 0 || settings.splitting === false) return false;
  if (shared.length === 0 && !importsItself && !sharesPackage) return false;
  if (loaders.includes(undefined) || needs.some(([, { loadsPlugins }]) => loadsPlugins))
    return true;
  // The framework can always load a plugin, and does so only when told to.
  const hasClass = importsItself || shared.some(([, { declaresClass }]) => declaresClass);
  return hasClass && loaders.some((name) => name !== '@cleat/core');
}
