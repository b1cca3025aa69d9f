import { dirname, resolve } from 'node:path';
import type { Node } from '@babel/types';
import { specifierFor } from '../project/paths.js';
import { filesAt } from '../survey/files-at.js';
import { RELATIVE } from '../survey/find-places.js';
import { packageNamed } from '../survey/packages.js';
import { argumentsOf, isCast } from '../survey/syntax.js';
import type { Draft } from './draft.js';
import { mustBundle } from './rewrite-loads.js';

/** The framework takes a manifest or a plugin by its path from the entry. Each becomes an import. */
export function rewriteCliPaths(draft: Draft): void {
  const { syntax, needs } = draft;
  for (const node of syntax.nodes) {
    const [first] = argumentsOf(node);
    const isLoad = first && 'callee' in node && draft.textOf(node.callee) === 'cli.load';
    const manifest = isLoad ? first : fieldOf(fieldOf(node, 'commands'), 'manifest');
    if (manifest) importPath(draft, manifest);

    const plugins = first && syntax.calleeOf(node) === 'createCLI' && fieldOf(first, 'plugins');
    if (!plugins) continue;
    for (const plugin of plugins.type === 'ArrayExpression' ? plugins.elements : [plugins]) {
      if (!plugin || importPath(draft, plugin)) continue;
      needs.loadsPlugins ||= !/^(Identifier|(Call|Array|Object)Expression)$/.test(plugin.type);
    }
  }
}

function fieldOf(node: Node | undefined, name: string): Node | undefined {
  if (node && isCast(node)) return fieldOf(node.expression, name);
  for (const field of node?.type === 'ObjectExpression' ? node.properties : []) {
    if (field.type === 'ObjectProperty' && 'name' in field.key && field.key.name === name)
      return isCast(field.value) ? field.value.expression : field.value;
  }
  return undefined;
}

/** True if the bundler now follows it. */
function importPath(draft: Draft, node: Node): boolean {
  if (node.type !== 'StringLiteral') return false;
  const name = packageNamed(node.value);
  const specifier =
    name === undefined ? fromEntry(draft, node) : mustBundle(draft, name) && node.value;
  if (!specifier) return false;
  const module = draft.declare((it) => `import * as ${it} from ${JSON.stringify(specifier)};`);
  draft.replace(node, `({ ...${module} }.default ?? ${module})`);
  return true;
}

function fromEntry(draft: Draft, node: Node & { value: string }): string | undefined {
  const { project, file, folder } = draft;
  const entries = project.bins.map(({ source }) => resolve(project.root, source));
  if (!RELATIVE.test(node.value) || entries.length === 0) return undefined;
  const [found] = (entries.includes(file) ? [file] : entries).flatMap((entry) =>
    filesAt(dirname(entry), node.value),
  );
  if (found !== undefined) return specifierFor(folder, found);
  draft.report(node, `names "${node.value}", but no such file is beside the entry.`, false);
  return undefined;
}
