import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { DECLARATION_EXTENSION } from '../project/paths.js';
import type { Project } from '../project/project.js';

export type Compiler = typeof TypeScript;

/** The project's own TypeScript, so that declarations match what its editor shows. */
export function loadCompiler(root: string): Compiler {
  for (const from of [join(root, 'package.json'), import.meta.url]) {
    try {
      return createRequire(from)('typescript') as Compiler;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new Error(
    'Declarations need TypeScript. Run `npm install --save-dev typescript@6`, or set build.dts to false.',
  );
}

/** A program of `sources` and the project's ambient declarations, set to emit types alone. */
export function createProgram(ts: Compiler, project: Project, sources: string[]) {
  const { root, settings } = project;
  const { options, fileNames } = readTsconfig(ts, root, settings.preferredTsconfig);
  const ambient = fileNames.filter((file) => DECLARATION_EXTENSION.test(file));
  const { outFile, declarationDir, tsBuildInfoFile, ...kept } = options;
  return ts.createProgram([...sources.map((file) => resolve(root, file)), ...ambient], {
    ...kept,
    // Resolve packages as the bundler did.
    customConditions: [settings.conditions ?? []].flat(),
    // The writer places each file itself, so any folder above all the sources will do.
    rootDir: resolve(root, '/'),
    outDir: resolve(root, project.outdir),
    declaration: true,
    emitDeclarationOnly: true,
    declarationMap: false,
    composite: false,
    incremental: false,
    noCheck: true,
    noEmit: false,
    noEmitOnError: false,
  });
}

function readTsconfig(ts: Compiler, root: string, preferred: string | undefined) {
  const path = resolve(root, preferred ?? 'tsconfig.json');
  if (preferred === undefined && !existsSync(path)) {
    const compilerOptions = {
      strict: true,
      module: 'preserve',
      target: 'es2022',
      jsx: 'react-jsx',
    };
    return ts.parseJsonConfigFileContent({ compilerOptions }, ts.sys, root);
  }
  const read = ts.readConfigFile(path, (file) => ts.sys.readFile(file));
  if (read.error) throw new Error(formatDiagnostics(ts, root, [read.error]));
  return ts.parseJsonConfigFileContent(read.config, ts.sys, dirname(path), undefined, path);
}

export function formatDiagnostics(
  ts: Compiler,
  root: string,
  diagnostics: readonly TypeScript.Diagnostic[],
): string {
  const host = {
    getCurrentDirectory: () => root,
    getCanonicalFileName: (file: string) => file,
    getNewLine: () => '\n',
  };
  return ts.formatDiagnostics(diagnostics, host).trimEnd();
}
