import type { Identifier, Node } from '@babel/types';
import { argumentsOf, isCast, propertyOf, type Syntax } from './syntax.js';

/** Stands in a text for each part that is known only at run time. */
export const HOLE = '\0';

/** One value that an expression can have. `tail` is the literal that it ends in. */
export interface Text {
  text: string;
  tail?: Node | undefined;
}

const UNKNOWN: Text[] = [{ text: HOLE }];
/** Past these, a text counts as unknown. */
const [MOST_CHOICES, MOST_STEPS] = [200, 2000];

/** The texts that an expression can stand for, as far as its own module shows. */
export function textsOf(syntax: Syntax, expression: Node | undefined): Text[] {
  let steps = 0;
  const of = (node: Node | null | undefined): Text[] => {
    if (!node || ++steps > MOST_STEPS) return UNKNOWN;
    switch (node.type) {
      case 'StringLiteral':
        return [{ text: node.value, tail: node }];
      case 'TemplateElement':
        return [{ text: node.value.cooked ?? '', tail: node }];
      case 'TemplateLiteral':
        return concatenate(partsOf(node).map(of));
      case 'BinaryExpression':
        return node.operator === '+' ? concatenate([of(node.left), of(node.right)]) : UNKNOWN;
      case 'ConditionalExpression':
        return [...of(node.consequent), ...of(node.alternate)];
      case 'Identifier':
        return valuesOf(syntax, node).flatMap(of);
      case 'MemberExpression':
        return fieldsOf(syntax, node).flatMap(of);
      default:
        return isCast(node) ? of(node.expression) : UNKNOWN;
    }
  };
  return of(expression);
}

/** The expressions that a variable is given. `undefined` stands for any that are out of sight. */
function valuesOf(syntax: Syntax, use: Identifier): (Node | undefined)[] {
  const binding = syntax.bindingOf(use);
  const owner = binding && syntax.parentOf(binding);
  const isAssigned = (node: Node) => {
    const parent = syntax.parentOf(node);
    return parent?.type === 'AssignmentExpression' && parent.left === node;
  };
  if (!owner || syntax.usesOf(binding).some(isAssigned)) return [undefined];
  if (owner.type === 'VariableDeclarator') return [owner.init ?? undefined];

  // A parameter has the arguments of each call.
  const named = owner.type === 'FunctionDeclaration' ? owner : syntax.parentOf(owner);
  if (!('params' in owner) || !named || !('id' in named) || named.id?.type !== 'Identifier')
    return [undefined];
  const position = (owner.params as Node[]).indexOf(binding);
  const given = syntax.usesOf(named.id).map((callee) => {
    const call = syntax.parentOf(callee);
    return call && 'callee' in call && call.callee === callee
      ? argumentsOf(call)[position]
      : undefined;
  });
  return given.length === 0 || syntax.isExported(named) ? [...given, undefined] : given;
}

/** The same for `table[key]` and `table.key`, where the module spells the table out. */
function fieldsOf(
  syntax: Syntax,
  member: Node & { type: 'MemberExpression' },
): (Node | undefined)[] {
  const [value, ...others] =
    member.object.type === 'Identifier' ? valuesOf(syntax, member.object) : [];
  const table = value && isCast(value) ? value.expression : value;
  if (table?.type !== 'ObjectExpression' || others.length > 0) return [undefined];
  const key = propertyOf(member);
  const fields = table.properties.flatMap((field) =>
    field.type === 'ObjectProperty' &&
    (key === undefined || ('name' in field.key && field.key.name === key))
      ? field.value
      : [],
  );
  // More may be put into it later.
  return key !== undefined && fields.length > 0 ? fields : [...fields, undefined];
}

/** The literals and expressions of a template, in order. */
export function partsOf({ quasis, expressions }: Node & { type: 'TemplateLiteral' }): Node[] {
  return quasis.flatMap((quasi, at) => [quasi, expressions[at] ?? []].flat());
}

/** Every way to pick one text of each list and join them. */
export function concatenate(lists: Text[][], separator = ''): Text[] {
  return lists.reduce((starts, ends) =>
    starts.flatMap((start) =>
      (starts.length * ends.length > MOST_CHOICES ? UNKNOWN : ends).map((end) =>
        end.text ? { ...end, text: start.text + separator + end.text } : start,
      ),
    ),
  );
}
