import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildResult } from 'bunup';
import { updateManifest } from '../project/manifest.js';
import { specifierFor } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { extensionFor } from './bundle.js';
import { formatsOf } from './bundle-options.js';
import { type ExportsPlan, withExports } from './exports-map.js';

/** Brings package.json in step with the build. True if that changed the file. */
export function syncExports(project: Project, { build, files }: BuildResult): boolean {
  const { root, outdir, settings } = project;
  if (settings.exports === false) return false;
  const options = typeof settings.exports === 'object' ? settings.exports : {};
  const exists = (path: string) => existsSync(join(root, path));

  const modules: ExportsPlan['modules'] = {};
  const entries = [...project.libraries, ...(options.excludeCli === false ? project.bins : [])];
  for (const { name } of entries) {
    for (const format of formatsOf(settings)) {
      const code = `./${outdir}/${name}${extensionFor(project, format)}`;
      const types = code.replace(/\.([cm]?)js$/, '.d.$1ts');
      if (format === 'iife' || !exists(code)) continue;
      modules[name] = { ...modules[name], [format]: { code, ...(exists(types) && { types }) } };
    }
  }
  const stylesheets = files
    .map(({ fullPath }) => specifierFor(root, fullPath))
    .filter((path) => path.endsWith('.css') && options.excludeCss !== true);
  const manifest = withExports(project.manifest, {
    ...options,
    outdir,
    modules,
    stylesheets,
    exists,
    exclude: typeof options.exclude === 'function' ? options.exclude(build) : options.exclude,
    custom: options.customExports?.(build),
  });
  project.manifest = manifest;
  return updateManifest(root, manifest);
}
