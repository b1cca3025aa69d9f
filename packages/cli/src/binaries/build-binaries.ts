import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { LEGAL_FILE, LICENSES_FILE, listLicenses, RULE } from '../build/licenses.js';
import { type FileSize, measure } from '../build/size-report.js';
import { unscoped } from '../project/manifest.js';
import type { Project } from '../project/project.js';
import { type Contents, checksums, writeTarball, writeZip } from './archive.js';
import type { Compiler } from './compile.js';
import { writeLauncherPackage, writePlatformPackage } from './npm-packages.js';
import { findPrograms } from './programs.js';
import { executableName, type Target } from './targets.js';

/** Apart from the output folder, or npm would pack every binary into the one package. */
const FOLDER = 'binaries';
const MARK = '# Written by `cleat build --targets`, which empties this folder.\n*\n';
const RUNTIME_NOTICE = `The binary contains the Bun runtime (MIT), which links JavaScriptCore (LGPL-2) and other libraries.
Their licences, and how to relink: https://github.com/oven-sh/bun/blob/main/LICENSE.md\n`;

/** Writes a package for each target, the launcher package, and the files for a release. */
export async function buildBinaries(
  project: Project,
  targets: Target[],
  compile: Compiler,
): Promise<FileSize[]> {
  const { root, manifest, settings } = project;
  if (!manifest.name || !manifest.version) {
    throw new Error('Binaries need a "name" and a "version" in package.json.');
  }
  const programs = findPrograms(project);
  const home = claimFolder(join(root, FOLDER));
  const release = join(home, 'release');
  mkdirSync(release);
  const legal = readdirSync(root, { withFileTypes: true })
    .filter((file) => file.isFile() && LEGAL_FILE.test(file.name))
    .map((file) => file.name);

  const compiled: { target: Target; contents: Contents }[] = [];
  for (const target of targets) {
    const folder = join(home, target.name);
    mkdirSync(folder);
    const metafiles = [];
    for (const program of programs) {
      metafiles.push(...(await compile(project, program, target, `${FOLDER}/${target.name}`)));
    }
    const notices = [listLicenses(root, metafiles)?.trimEnd() ?? [], RUNTIME_NOTICE].flat();
    writeFileSync(join(folder, LICENSES_FILE), notices.join(RULE));
    for (const file of legal) copyFileSync(join(root, file), join(folder, file));
    const executables = programs.map(({ name }) => executableName(name, target));
    const documents = [...legal, LICENSES_FILE];
    writePlatformPackage(folder, manifest, target, [...executables, ...documents]);
    compiled.push({ target, contents: { folder, programs: executables, documents } });
  }
  writeLauncherPackage(join(home, 'launcher'), project, programs, targets);

  const assetPath = (name: string, target: Target) =>
    join(release, `${name}-${String(manifest.version)}-${target.name}`);
  const packed = compiled.map(async ({ target, contents }) => {
    if (settings.compress === false) {
      return programs.map(({ name }) => {
        const path = executableName(assetPath(name, target), target);
        copyFileSync(join(contents.folder, executableName(name, target)), path);
        return path;
      });
    }
    const zip = target.os === 'win32';
    const path = assetPath(unscoped(String(manifest.name)), target) + (zip ? '.zip' : '.tar.gz');
    await (zip ? writeZip : writeTarball)(path, contents);
    return [path];
  });
  const assets = (await Promise.all(packed)).flat();
  const sums = join(release, 'SHA256SUMS');
  writeFileSync(sums, await checksums(assets));

  const binaries = compiled.flatMap(({ contents }) =>
    contents.programs.map((file) => join(contents.folder, file)),
  );
  return [...binaries, ...assets, sums].map((path) => measure(root, path, { gzip: false }));
}

function claimFolder(folder: string): string {
  const mark = join(folder, '.gitignore');
  const isOurs = existsSync(mark) && readFileSync(mark, 'utf8') === MARK;
  if (!isOurs && existsSync(folder) && readdirSync(folder).length > 0) {
    throw new Error(`${folder} holds files that no build wrote. Move them, and build again.`);
  }
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(mark, MARK);
  return folder;
}
