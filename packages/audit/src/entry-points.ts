import { posix } from 'node:path';
import { asFields, asText, type Fields, isFields, textEntries } from './json-values.js';
import type { Subject } from './subject.js';

export const DECLARATION = /\.d\.[cm]?ts$/;
export const JAVASCRIPT = /\.[cm]?js$/;

const STANDARD_CONDITION =
  /^(\.|\d+$|types(@|$)|(default|import|require|node|node-addons|module|module-sync|browser)$)/;

export function cleanPath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/')).replace(/^\/|\/$/g, '');
}

export function binsOf({ bin, name }: Fields): { name: string; file: string; field: string[] }[] {
  if (typeof bin === 'string') {
    return [{ name: posix.basename(asText(name)), file: cleanPath(bin), field: ['bin'] }];
  }
  return textEntries(bin).map(([key, file]) => ({
    name: key,
    file: cleanPath(file),
    field: ['bin', key],
  }));
}

/** A custom condition is inert until a consumer opts in, so its target need not be published. */
export function isBehindCustomCondition([field, ...keys]: readonly string[]): boolean {
  return field === 'exports' && !keys.every((key) => STANDARD_CONDITION.test(key));
}

function pick(target: unknown, conditions: readonly string[]): string | null | undefined {
  if (typeof target === 'string' || target === null) return target;
  const choices = Array.isArray(target)
    ? (target as unknown[])
    : Object.entries(asFields(target))
        .filter(([key]) => key === 'default' || conditions.includes(key))
        .map(([, value]) => value);
  return choices.map((choice) => pick(choice, conditions)).find((file) => file !== undefined);
}

export interface EntryPoint {
  subpath: string;
  field: string[];
  /** The files that Node loads for `import` and for `require()`. */
  imported: string | undefined;
  required: string | undefined;
}

/** The library's entry points, as Node resolves them. */
export function entryPointsOf({ manifest, files }: Subject): EntryPoint[] {
  const { exports } = manifest;
  if (exports === undefined || exports === null) {
    const main = cleanPath(asText(manifest.main) || 'index.js');
    const candidates = [main, `${main}.js`, `${main}.json`, `${main}/index.js`, 'index.js'];
    const file = candidates.find((path) => files.has(path)) ?? (manifest.main ? main : undefined);
    return file ? [{ subpath: '.', field: ['main'], imported: file, required: file }] : [];
  }
  const hasSubpaths = isFields(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return Object.entries(hasSubpaths ? exports : { '.': exports }).flatMap(([subpath, target]) => {
    const [imported, required] = ['import', 'require'].map((condition) => {
      const file = pick(target, ['node', 'module-sync', condition]);
      return file ? cleanPath(file) : undefined;
    });
    if (subpath === './package.json' || target === null) return [];
    return [
      { subpath, field: hasSubpaths ? ['exports', subpath] : ['exports'], imported, required },
    ];
  });
}

/** Whether Node loads a published file as an ES module, by its extension and nearest `type`. */
export function isModule({ manifest, files }: Subject, file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  for (let folder = posix.dirname(file); folder !== '.'; folder = posix.dirname(folder)) {
    const nested = files.get(`${folder}/package.json`);
    if (nested) return /"type"\s*:\s*"module"/.test(String(nested));
  }
  return manifest.type === 'module';
}
