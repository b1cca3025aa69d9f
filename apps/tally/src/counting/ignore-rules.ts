import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** Patterns, and the folder that they start from. In a list, the first to match decides. */
export interface Layer {
  folder: string;
  rules: Ignore;
}

const rulesOf = (patterns: string | readonly string[]) =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);

const within = (folder: string, path: string) =>
  path.slice(folder.length + (folder.endsWith(sep) ? 0 : 1)).replaceAll(sep, '/');

export function isIgnored(path: string, isFolder: boolean, layers: readonly Layer[]): boolean {
  for (const { folder, rules } of layers) {
    const inside = within(folder, path);
    const { ignored, unignored } = rules.test(isFolder ? `${inside}/` : inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Git knows no braces, but people write `*.{md,txt}`. The pattern also keeps its literal meaning. */
function withAlternatives(pattern: string): string[] {
  const [, start, list, end] = /^(.*)(?<!\\)\{([^{}]*,[^{}]*)\}(.*)$/.exec(pattern) ?? [];
  const variants = list?.split(',').map((item) => [start, item, end].join('')) ?? [];
  return [pattern, ...variants.flatMap(withAlternatives)];
}

/** The user's patterns. They start from `cwd`, or for a path outside it from that path's parent. */
export function layerOf(path: string, cwd: string, patterns: readonly string[]): Layer {
  const way = relative(cwd, path);
  const outside = way.split(sep)[0] === '..' || isAbsolute(way);
  return {
    folder: outside ? dirname(path) : cwd,
    rules: rulesOf(patterns.flatMap(withAlternatives)),
  };
}

function readLayer(folder: string, file: string): Layer[] {
  const path = join(folder, file);
  if (!existsSync(path) || !statSync(path).isFile()) return [];
  // Windows PowerShell's `>` saves as UTF-16.
  const bytes = readFileSync(path);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return [{ folder, rules: rulesOf(new TextDecoder(encoding).decode(bytes)) }];
}

/** The layers inside a folder. One that ignores the folder itself was overruled in that alone. */
export function enterFolder(folder: string, outer: readonly Layer[]): Layer[] {
  const kept = outer.map((layer) => {
    if (!isIgnored(folder, true, [layer])) return layer;
    const literal = within(layer.folder, folder).replace(/[\\*?[\]]/g, '\\$&');
    return { ...layer, rules: rulesOf([]).add(layer.rules).add(`!/${literal}/`) };
  });
  const exclude = readLayer(folder, join('.git', 'info', 'exclude'));
  return [...readLayer(folder, '.gitignore'), ...exclude, ...kept];
}

/** The layers of the folders between a folder and the root of its repository, if it is in one. */
export function layersAbove(folder: string): Layer[] {
  const above: string[] = [];
  for (let at = folder; !existsSync(join(at, '.git')); at = dirname(at)) {
    if (dirname(at) === at) return [];
    above.unshift(dirname(at));
  }
  return above.reduce<Layer[]>((outer, at) => enterFolder(at, outer), []);
}
