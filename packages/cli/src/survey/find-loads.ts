import type { Node } from '@babel/types';
import { argumentsOf, isCast, propertyOf, type Syntax } from './syntax.js';
import { HOLE, textsOf } from './texts.js';

/** A call that loads a module, or asks where one is. */
export interface Load {
  call: Node;
  /** `hidden` is an `import()` inside a text that is evaluated. */
  how: 'import' | 'require' | 'resolve' | 'hidden';
  specifier: string;
  /** Whether the bundler follows it by itself. */
  isFollowed: boolean;
}

/** Every such call. `requires` are the mentions of the module's own `require`. */
export function findLoads(syntax: Syntax, requires: Node[]): Load[] {
  const loads: Load[] = [];
  const add = (call: Node, how: Load['how'], isNative: boolean) => {
    const argument = specifierOf(call);
    const isLiteral =
      argument?.type === 'StringLiteral' ||
      (argument?.type === 'TemplateLiteral' && argument.expressions.length === 0);
    for (const { text } of textsOf(syntax, argument))
      loads.push({ call, how, specifier: text, isFollowed: isNative && isLiteral });
  };
  const seen = new Set<Node>();
  const follow = (loader: Node, how: Load['how'], isNative = false): void => {
    const parent = syntax.parentOf(loader);
    if (!parent || seen.has(loader)) return;
    seen.add(loader);
    const name = parent.type === 'VariableDeclarator' && parent.id;
    if ('callee' in parent && parent.callee === loader) add(parent, how, isNative);
    else if (propertyOf(parent) === 'resolve') follow(parent, 'resolve');
    else if (isCast(parent) || /^(Conditional|Logical)/.test(parent.type)) follow(parent, how);
    else if (name && name.type === 'Identifier')
      for (const use of syntax.usesOf(name)) follow(use, how);
  };

  for (const node of requires) follow(node, 'require', true);
  for (const node of syntax.nodes) {
    if (node.type === 'ImportExpression') add(node, 'import', true);
    else if (node.type === 'MetaProperty' && propertyOf(syntax.parentOf(node)) === 'resolve')
      follow(syntax.parentOf(node) as Node, 'resolve');
    else if (argumentsOf(node).length > 0) {
      if (syntax.calleeOf(node) === 'createRequire') follow(node, 'require');
      else if (isHiddenImport(syntax, node)) follow(node, 'hidden');
    }
  }
  return loads;
}

export function specifierOf(call: Node): Node | undefined {
  return call.type === 'ImportExpression' ? call.source : argumentsOf(call)[0];
}

/** Whether nothing is known of what a call loads, so that it may be any file of the user's. */
export function isOpaque({ how, specifier }: Load): boolean {
  return how !== 'resolve' && specifier.includes(HOLE) && !specifier.startsWith('.');
}

/** Whether `node` is a call such as `new Function('s', 'return import(s)')`. */
export function isHiddenImport(syntax: Syntax, node: Node): boolean {
  const texts = () => argumentsOf(node).flatMap((argument) => textsOf(syntax, argument));
  return (
    /^(eval|(Async)?Function)$/.test(syntax.calleeOf(node) ?? '') &&
    texts().some(({ text }) => /\bimport\s*\(/.test(text))
  );
}
