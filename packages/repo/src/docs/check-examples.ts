import { posix } from 'node:path';
import ts from 'typescript';
import type { Example, Page } from './page.js';

const AUGMENTS = /^\s*declare (module|global)\b/m;

function readOptions(root: string): ts.CompilerOptions {
  const { config } = ts.readConfigFile(`${root}/tsconfig.base.json`, (path) =>
    ts.sys.readFile(path),
  ) as { config: { compilerOptions: unknown } };
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  return { ...options, moduleDetection: ts.ModuleDetectionKind.Force };
}

/** A host that adds `examples` to the disk, and parses each file once for all programs. */
function createHost(root: string, options: ts.CompilerOptions, examples: Map<string, Example>) {
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile.bind(host);
  const parsed = new Map<string, ts.SourceFile | undefined>();
  const paths = [...examples.keys()];
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getCurrentDirectory = () => root;
  host.readFile = (path) => examples.get(path)?.code ?? ts.sys.readFile(path);
  host.fileExists = (path) => examples.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (folder) =>
    ts.sys.directoryExists(folder) || paths.some((path) => path.startsWith(`${folder}/`));
  host.getSourceFile = (path, ...rest) => {
    if (!parsed.has(path)) parsed.set(path, parse(path, ...rest));
    return parsed.get(path);
  };
  const cache = ts.createModuleResolutionCache(root, (name) => name, options);
  host.getModuleResolutionCache = () => cache;
  host.resolveModuleNameLiterals = (literals, from, _reference, _options, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, options);
      return ts.resolveModuleName(literal.text, from, options, host, cache, undefined, mode);
    });
  return host;
}

/** Type-checks the examples of `pages`, and returns the errors of each page by its path. */
export function checkExamples(folder: string, pages: Page[]): Map<string, string[]> {
  const root = folder.replaceAll('\\', '/');
  const pathOf = (page: Page, { file }: Example) => posix.join(root, `${page.path}.examples`, file);
  const errors = new Map(pages.map(({ path }) => [path, [] as string[]]));
  const examples = new Map<string, Example>();
  for (const page of pages) {
    for (const example of page.examples) {
      const path = pathOf(page, example);
      if (!examples.has(path)) examples.set(path, example);
      else errors.get(page.path)?.push(`${page.path}:${example.line}: ${example.file} is taken`);
    }
  }

  const options = readOptions(root);
  const host = createHost(root, options, examples);
  // An augmentation reaches a whole program, so a page that has one is checked alone.
  const alone = pages.filter((page) => page.examples.some(({ code }) => AUGMENTS.test(code)));
  const groups = [pages.filter((page) => !alone.includes(page)), ...alone.map((page) => [page])];

  for (const group of groups) {
    const entries = group.flatMap((page) => page.examples.map((example) => ({ page, example })));
    if (entries.length === 0) continue;
    const roots = entries.map(({ page, example }) => pathOf(page, example));
    const program = ts.createProgram(roots, options, host);
    for (const { page, example } of entries) {
      const report = (offset: number, message: string) =>
        errors.get(page.path)?.push(`${page.path}:${example.line + offset}: ${message}`);
      const file = program.getSourceFile(pathOf(page, example));
      if (!file) {
        report(0, `the title ${example.file} is not the name of a TypeScript file`);
        continue;
      }
      const found = [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ];
      for (const { start = 0, messageText } of found) {
        const { line } = file.getLineAndCharacterOfPosition(start);
        report(line + 1, ts.flattenDiagnosticMessageText(messageText, '\n'));
      }
    }
  }
  return errors;
}
