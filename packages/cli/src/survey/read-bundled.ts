import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isWithin } from '../project/paths.js';
import { fixedPart, statOf } from './files-at.js';
import { findLoads, isHiddenImport, isOpaque } from './find-loads.js';
import { findAnchors, type Place, RELATIVE } from './find-places.js';
import { installedAbove, type Package, packageNamed } from './packages.js';
import { argumentsOf, parseModule, type Syntax } from './syntax.js';
import { HOLE } from './texts.js';

/** What a module does that a bundle has to allow for. */
export interface Habits {
  /** Why it needs the folder of its package, as the end of a sentence. */
  needsFolder?: string | undefined;
  /** Whether it can load any file that it is told to. */
  loadsAnything?: boolean;
  hidesImport?: boolean;
}

const WORTH_READING =
  /import\.meta|createRequire|\b__require\b(?!\("[^"]*"\))|\bimport\s*\((?!"[^"]*"\))|\.node["'`]/;
const USES_DISK = /["'](node:)?(fs|fs\/promises|child_process|worker_threads)["']/;

/** Cuts an unminified bundle at the comments that name its inputs, and adds each part to `parts`. */
export function splitByInput(bundle: string, inputs: object, parts: Map<string, string>): void {
  const marks = [...bundle.matchAll(/^\/\/ (.+)$/gm)].filter(([, path = '']) => path in inputs);
  for (const [at, { 1: path = '', index }] of marks.entries())
    parts.set(path, (parts.get(path) ?? '') + bundle.slice(index, marks[at + 1]?.index));
}

/**
 * Reads one module as the bundler wrote it, so that dead branches and unused exports do not count.
 * There `__dirname` is `import.meta.dirname`, and each `require` not followed is `__require`.
 */
export function readBundled(code: string, file: string, owner: Package | undefined): Habits {
  if (file.endsWith('.node')) return { needsFolder: 'is a native addon' };
  const syntax = WORTH_READING.test(code) && parseModule(code, 'bundle.js');
  if (!syntax) return {};
  const requires = syntax.named('__require');
  const loads = findLoads(syntax, requires);
  const habits = {
    loadsAnything: loads.some(isOpaque),
    hidesImport: syntax.nodes.some((node) => isHiddenImport(syntax, node)),
  };
  if (!owner) return habits;

  const folder = dirname(file);
  const exists = (specifier: string) => {
    const name = packageNamed(specifier);
    if (!RELATIVE.test(specifier))
      return name !== undefined && installedAbove(folder, name) !== undefined;
    const path = fixedPart(folder, specifier);
    return ['', '.js', '.json', '.node'].some((extension) => statOf(path + extension));
  };
  // A wrapper such as UMD's hands `require` on, and it may then go by any name.
  const isHandedOn = requires.some((node) => argumentsOf(syntax.parentOf(node)).includes(node));
  const unfollowed = [
    ...loads.filter(({ isFollowed }) => !isFollowed).map(({ specifier }) => specifier),
    ...(isHandedOn ? soleArguments(syntax) : []),
  ].find(exists);

  const isOwnFile = ({ text, consumer }: Place) => {
    if (consumer === 'createRequire') return false;
    const path = fixedPart(folder, text);
    if (path !== file && !isWithin(path, folder)) return statOf(path) !== undefined;
    // Its bare location matters only to code that can go to the disk with it.
    if (USES_DISK.test(code) || /^(read|glob|copy|load|exists|require)/.test(consumer ?? ''))
      return true;
    return consumer !== undefined && path !== file && !text.includes(HOLE);
  };
  const places = findAnchors(syntax, basename(file)).flatMap((anchor) => anchor.places);
  const isAddon = existsSync(join(owner.folder, 'binding.gyp')) || unfollowed?.endsWith('.node');
  const needsFolder =
    (isAddon && 'loads a native addon') ||
    (places.some(isOwnFile) && 'finds files from its own location') ||
    (unfollowed && `loads "${unfollowed.replaceAll(HOLE, '*')}" in a way that no bundler follows`);
  return { ...habits, needsFolder: needsFolder || undefined };
}

/** The text in each call such as `load('./a')` or `lazyRequire('a')`. */
function soleArguments(syntax: Syntax): string[] {
  return syntax.nodes.flatMap((node) => {
    const [only, ...others] = argumentsOf(node);
    if (only?.type !== 'StringLiteral' || others.length > 0) return [];
    const callee = syntax.calleeOf(node) ?? '';
    const isLoader = /^\.\.?\/\w/.test(only.value) || /require|import|load/i.test(callee);
    return isLoader && callee !== '__require' ? only.value : [];
  });
}
