import { resolve } from 'node:path';
import type { Node } from '@babel/types';
import { isCode, isWithin, SOURCE_EXTENSION, specifierFor, TEST_FILE } from '../project/paths.js';
import { filesAt, fixedPart } from '../survey/files-at.js';
import { findLoads, type Load, specifierOf } from '../survey/find-loads.js';
import { RELATIVE } from '../survey/find-places.js';
import { installedAbove, isShipped, packageNamed } from '../survey/packages.js';
import { HOLE } from '../survey/texts.js';
import type { Draft } from './draft.js';

/** Lets the bundler follow the loads that it cannot see. Returns those left for the runtime. */
export function rewriteLoads(draft: Draft): Load[] {
  const { syntax, needs, destination } = draft;
  const loads = findLoads(syntax, syntax.globals('require'));
  const choices = new Map<Node, [string, string][]>();
  const onDisk = loads.filter((load) => {
    const { call, specifier, how, isFollowed } = load;
    const name = packageNamed(specifier);
    if (name !== undefined && !syntax.isGuarded(call)) needs.required.add(name);
    if (isFollowed || (name === undefined && !RELATIVE.test(specifier))) return false;
    if (how === 'hidden' && (name === undefined || destination.isBinary)) {
      const message = `hides the import of "${specifier.replaceAll(HOLE, '*')}" in a text. Use a plain import().`;
      draft.report(call, message, !syntax.isGuarded(call));
      return false;
    }
    const canReplace = how === 'import' || (how === 'require' && draft.canRequire);
    const modules = canReplace ? modulesFor(draft, load, name) : [];
    const folder = modules.length === 0 && name !== undefined && installedAbove(draft.folder, name);
    if (folder) needs.packages.set(name, folder);
    if (modules.length > 0 || (folder && canReplace && destination.isBinary)) {
      choices.set(call, [...(choices.get(call) ?? []), ...modules]);
    } else if (how === 'import' && name === undefined) {
      const pattern = specifier.replaceAll(HOLE, '*');
      draft.report(call, `imports "${pattern}", and no module of the sources fits that.`, false);
    }
    return modules.length === 0;
  });
  for (const [call, modules] of choices) replaceCall(draft, call, modules);
  return onDisk;
}

/** Sends a call through a function that names each module in full. */
function replaceCall(draft: Draft, call: Node, modules: [string, string][]): void {
  const how = call.type === 'ImportExpression' ? 'import' : 'require';
  const load = (path: string) =>
    how === 'import' ? `import(${JSON.stringify(path)})` : draft.require(path);
  const cases = modules.map(([id, path]) => `case ${JSON.stringify(id)}: return ${load(path)};`);
  const other =
    modules.length > 0 ? 'id' : `Bun.resolveSync(id, Bun.fileURLToPath(${draft.outdir()}))`;
  const name = draft.declare(
    (it) => `function ${it}(id) { switch (id) { ${cases.join(' ')} } return ${how}(${other}); }`,
  );
  const argument = specifierOf(call);
  draft.replace(call, `${name}(`, Number(argument?.extra?.parenStart ?? argument?.start));
}

/** Whether a package that the code hid from the bundler has to be bundled after all. */
export function mustBundle({ project, folder, destination }: Draft, name: string): boolean {
  const isThere = !destination.isBinary && isShipped(project.manifest, name);
  return !isThere && installedAbove(folder, name) !== undefined;
}

/** Each text that the call may be given, with the module that it then loads. */
function modulesFor(draft: Draft, load: Load, name: string | undefined): [string, string][] {
  const { project, folder, destination } = draft;
  const { specifier, how } = load;
  const isExact = !specifier.includes(HOLE);
  if (name !== undefined) return isExact && mustBundle(draft, name) ? [[specifier, specifier]] : [];

  const fixed = fixedPart(folder, specifier);
  const base = resolve(project.root, project.base);
  // Such as package.json, which is published, and which a release may change after the build.
  const staysPut = how === 'require' && !destination.isBinary && !isWithin(base, fixed);
  if (staysPut || (!isExact && fixed !== base && isWithin(fixed, base))) return [];
  const files = filesAt(folder, specifier).filter(
    (file) => (isCode(file) && !TEST_FILE.test(file)) || file.endsWith('.json'),
  );
  if (isExact) return files.length > 0 ? [[specifier, specifier]] : [];
  return files.flatMap((file) => {
    const path = specifierFor(folder, file);
    const stem = path.replace(SOURCE_EXTENSION, '').replace(/\.json$/, '');
    const ids = [path, path.replace(/tsx?$/, 'js'), ...(specifier.endsWith(HOLE) ? [stem] : [])];
    return [...new Set(ids)].map((id): [string, string] => [id, path]);
  });
}
