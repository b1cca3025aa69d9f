import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempFolder } from '@cleat/test-support';
import { openProject } from '../src/project/project.js';

export const bin = fileURLToPath(new URL('../bin/cleat.js', import.meta.url));
const installed = fileURLToPath(new URL('../../../node_modules', import.meta.url));

/** A project that can import whatever the repo has installed. */
export function projectFolder(files, manifest = {}) {
  const fields = { name: 'app', version: '1.2.3', type: 'module', ...manifest };
  const home = tempFolder(
    Object.fromEntries(
      Object.entries({ 'package.json': `${JSON.stringify(fields, null, 2)}\n`, ...files }).map(
        ([name, content]) => [`app/${name}`, content],
      ),
    ),
  );
  symlinkSync(installed, join(home, 'node_modules'), 'junction');
  return join(home, 'app');
}

/** The same, opened with these build settings. */
export function project(files, settings = {}, manifest = {}) {
  return openProject(projectFolder(files, manifest), settings);
}
