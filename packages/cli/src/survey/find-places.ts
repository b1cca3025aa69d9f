import { posix } from 'node:path';
import querystring from 'node:querystring';
import type { Node } from '@babel/types';
import { argumentsOf, isCast, propertyOf, type Syntax } from './syntax.js';
import { concatenate, partsOf, type Text, textsOf } from './texts.js';

/** An expression by which a module learns where it is. */
export interface Anchor {
  node: Node;
  form: 'url' | 'filename' | 'dirname' | 'meta' | 'meta.resolve' | 'require.resolve';
  /** Each path that the module makes of it. */
  places: Place[];
}

/** A path from the module's folder, at the point where the module hands it on. */
export interface Place extends Text {
  node: Node;
  /** The name of the function that is given it. */
  consumer: string | undefined;
  exportedAs?: string;
}

const FORMS: Record<string, Anchor['form']> = {
  url: 'url',
  filename: 'filename',
  path: 'filename',
  dirname: 'dirname',
  dir: 'dirname',
  resolve: 'meta.resolve',
};
const SAME_PLACE = /^(fileURLToPath|pathToFileURL|String|normalize|realpathSync|decodeURI\w*)$/;
/** Variables that are assigned from each other can be followed in very many orders. */
const MOST_STEPS = 10_000;
export const RELATIVE = /^\.\.?(\/|$)/;

/** Follows `import.meta.url`, `__dirname` and their kin through a module whose file is `name`. */
export function findAnchors(syntax: Syntax, name: string): Anchor[] {
  const anchor = (node: Node, form: Anchor['form']): Anchor => {
    const start = { text: form === 'dirname' ? '.' : `./${name}` };
    const places = form.endsWith('.resolve')
      ? followResolved(syntax, syntax.parentOf(node))
      : follow(syntax, node, start);
    return { node, form, places };
  };
  const metas = syntax.nodes
    .filter((node) => node.type === 'MetaProperty' && node.meta.name === 'import')
    .flatMap((node) => {
      const parent = syntax.parentOf(node) as Node;
      const property = propertyOf(parent);
      if (property === undefined) return anchor(node, 'meta');
      return Object.hasOwn(FORMS, property) ? anchor(parent, FORMS[property] ?? 'url') : [];
    });
  return [
    ...metas,
    ...syntax.globals('__dirname').map((node) => anchor(node, 'dirname')),
    ...syntax.globals('__filename').map((node) => anchor(node, 'filename')),
    ...syntax
      .globals('require')
      .flatMap((node) => syntax.parentOf(node) ?? [])
      .filter((node) => propertyOf(node) === 'resolve')
      .map((node) => anchor(node, 'require.resolve')),
  ];
}

/** Where the result of a call such as `require.resolve('./a.js')` goes. */
export function followResolved(syntax: Syntax, call: Node | undefined): Place[] {
  const paths = textsOf(syntax, argumentsOf(call)[0]).filter(({ text }) => RELATIVE.test(text));
  return call ? paths.flatMap((path) => follow(syntax, call, path)) : [];
}

/** The places that a module makes of `node`, which holds `path`. */
export function follow(
  syntax: Syntax,
  node: Node,
  path: Text,
  seen: ReadonlySet<Node> = new Set(),
  walk = { steps: 0 },
): Place[] {
  const parent = syntax.parentOf(node);
  if (!parent || seen.has(node) || ++walk.steps > MOST_STEPS) return [];
  const onward = (next: Node, paths = [path]) =>
    paths.flatMap((each) => follow(syntax, next, each, new Set(seen).add(node), walk));
  const extended = (start: Text, rest: Node[], separator?: string) =>
    concatenate([[start], ...rest.map((part) => textsOf(syntax, part))], separator);
  const here = (consumer?: string): Place[] => [
    { ...path, text: posix.normalize(path.text), node, consumer },
  ];
  const exported = (exportedAs: string) => here().map((place) => ({ ...place, exportedAs }));

  const [first, ...rest] = argumentsOf(parent);
  const callee = syntax.calleeOf(parent) ?? '';
  if (callee === 'URL' && rest[0] === node && first) {
    const folder = { text: path.text.replace(/[^/]*$/, '') };
    const paths = extended(folder, [first]).map((each) => ({
      ...each,
      text: querystring.unescape(each.text).replace(/(?<=\/\.\.?)$/, '/'),
    }));
    return onward(parent, paths);
  }
  if (first === node) {
    if (callee === 'URL' || SAME_PLACE.test(callee)) return onward(parent);
    if (callee === 'dirname') return onward(parent, [{ text: posix.join(path.text, '..') }]);
    if (/^(join|resolve)$/.test(callee)) return onward(parent, extended(path, rest, '/'));
  }
  if (first === node || rest.includes(node)) return here(callee);

  switch (parent.type) {
    case 'TemplateLiteral': {
      const parts = partsOf(parent);
      return onward(parent, extended(path, parts.slice(parts.indexOf(node) + 1)));
    }
    case 'BinaryExpression':
      if (parent.operator !== '+') return [];
      return onward(parent, parent.left === node ? extended(path, [parent.right]) : [path]);
    case 'ConditionalExpression':
      return parent.test === node ? [] : onward(parent);
    case 'LogicalExpression':
    case 'ArrayExpression':
      return onward(parent);
    case 'UnaryExpression':
    case 'IfStatement':
      return [];
    case 'ExportSpecifier':
      return 'name' in parent.exported ? exported(parent.exported.name) : here();
    case 'ImportExpression':
      return here('import');
    case 'VariableDeclarator':
    case 'AssignmentExpression': {
      const name = 'id' in parent ? parent.id : parent.left;
      if (name === node) return [];
      if (name.type !== 'Identifier') return here();
      return [
        ...(syntax.isExported(parent) ? exported(name.name) : []),
        ...syntax.usesOf(name).flatMap((use) => onward(use)),
      ];
    }
    default: {
      const property = propertyOf(parent) ?? '';
      if (isCast(parent) || /^(href|pathname)$/.test(property)) return onward(parent);
      return property === 'toString' ? onward(syntax.parentOf(parent) ?? parent) : here();
    }
  }
}
