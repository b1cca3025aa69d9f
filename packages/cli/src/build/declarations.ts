import { mkdirSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { packageOf } from '../project/manifest.js';
import { DECLARATION_EXTENSION, portablePath, specifierFor } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { extensionFor } from './bundle.js';
import { formatsOf } from './bundle-options.js';
import { createProgram, formatDiagnostics, loadCompiler } from './typescript-program.js';

/**
 * Writes one declaration file for each module that the public types reach, and returns warnings.
 * The compiler does it because bunup's declarations lose inferred types and rename shared ones.
 */
export function writeDeclarations(project: Project, sources: string[]): string[] {
  const { root, manifest } = project;
  const ts = loadCompiler(root);
  const program = createProgram(ts, project, sources);
  const extensions = formatsOf(project.settings)
    .filter((format) => format !== 'iife')
    .map((format) => extensionFor(project, format));
  const pending = new Set(sources.map((source) => resolve(root, source)));
  const packages = new Set<string>();

  const ownModule = (specifier: string, importer: string) => {
    const options = program.getCompilerOptions();
    const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule;
    if (!found || found.isExternalLibraryImport === true) return undefined;
    return /\.[cm]?tsx?$/.test(found.resolvedFileName)
      ? resolve(found.resolvedFileName)
      : undefined;
  };
  const declarationOf = (path: string) => {
    const file = program.getSourceFile(path);
    let text = file?.isDeclarationFile ? file.text : undefined;
    if (file === undefined || text !== undefined) return text;
    const { diagnostics } = program.emit(file, (_, emitted) => (text = emitted), undefined, true);
    if (diagnostics.length === 0) return text;
    throw new Error(`Could not write declarations:\n${formatDiagnostics(ts, root, diagnostics)}`);
  };

  for (const path of pending) {
    const text = declarationOf(path);
    if (text === undefined) continue;
    const imports = ts.preProcessFile(text).importedFiles.sort((a, b) => b.pos - a.pos);
    for (const extension of extensions) {
      const output = outputOf(project, path, extension);
      // Path aliases and bare relative names mean nothing to a consumer: name each file in full.
      const linked = imports.reduce((result, { fileName, pos }) => {
        const target = ownModule(fileName, path);
        if (target === undefined) {
          if (!/^[.#]/.test(fileName) && !isBuiltin(fileName)) packages.add(packageOf(fileName));
          return result;
        }
        pending.add(target);
        const specifier = specifierFor(dirname(output), outputOf(project, target, extension));
        return result.slice(0, pos + 1) + specifier + result.slice(pos + 1 + fileName.length);
      }, text);
      mkdirSync(dirname(output), { recursive: true });
      writeFileSync(output.replace(/\.([cm]?)js$/, '.d.$1ts'), linked);
    }
  }

  const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
  return [...packages]
    .filter((name) => !(name in declared || `@types/${name}` in declared || name === manifest.name))
    .map((name) => `The declarations import ${name}. Add it to "dependencies" for your users.`);
}

function outputOf({ root, base, outdir }: Project, source: string, extension: string): string {
  const name = portablePath(resolve(root, base), source)
    .replace(DECLARATION_EXTENSION.test(source) ? DECLARATION_EXTENSION : /\.\w+$/, '')
    .replaceAll('../', '_parent/');
  return resolve(root, outdir, name + extension);
}
