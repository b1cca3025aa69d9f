/** What a schema takes as input. `any` stands for a schema that does not tell. */
export type ValueKind =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'enum'
  | 'list'
  | 'object'
  | 'union'
  | 'any';

/** A schema's input, whatever its library. Children are functions, since schemas can recur. */
export interface Shape {
  kind: ValueKind;
  choices?: readonly unknown[];
  variants?: readonly Shape[];
  item?: (index: number) => Shape;
  fields?: Record<string, () => Shape>;
  /** The shape of keys that `fields` does not name, if any are allowed. */
  rest?: (() => Shape) | undefined;
  optional?: boolean | undefined;
  nullable?: boolean | undefined;
  default?: (() => unknown) | undefined;
  description?: string | undefined;
  /** The library's own list of constraints. */
  checks?: readonly unknown[] | undefined;
  /** The lazy schema that it was read from. Met again inside itself, it shows a recursion. */
  source?: object;
}

export const ANY: Shape = { kind: 'any' };

const SCALARS: readonly unknown[] = ['string', 'number', 'bigint', 'boolean', 'date'];

/** The shape for a type name that every library spells alike. */
export const scalar = (name: string): Shape =>
  SCALARS.includes(name) ? { kind: name as ValueKind } : ANY;

export function choice(values: readonly unknown[]): Shape {
  const choices = [...new Set(values)].filter((value) => value !== null && value !== undefined);
  const isFlag = choices.length > 0 && choices.every((value) => typeof value === 'boolean');
  return {
    kind: isFlag ? 'boolean' : 'enum',
    choices,
    optional: values.includes(undefined),
    nullable: values.includes(null),
  };
}

export function union(members: readonly Shape[]): Shape {
  const all = members.flatMap((member) => member.variants ?? member);
  const choices = all.flatMap((member) => member.choices ?? []);
  const open = all.filter((member) => !member.choices);
  const variants = choices.length > 0 ? [choice(choices), ...open] : open;
  return {
    ...(variants.length > 1 ? { kind: 'union', variants, choices } : (variants[0] ?? ANY)),
    optional: members.some((member) => member.optional),
    nullable: members.some((member) => member.nullable),
  };
}

export function intersection(members: readonly Shape[]): Shape {
  const known = members.filter((member) => member.kind !== 'any');
  const fields = Object.fromEntries(known.flatMap((member) => Object.entries(member.fields ?? {})));
  return known[0]?.kind === 'object' ? { ...known[0], fields } : (known[0] ?? ANY);
}

/** The shape of an object's key, or `undefined` if the object has no such key. */
export function fieldOf(shape: Shape, key: string): Shape | undefined {
  if (shape.variants) {
    const found = shape.variants.flatMap((variant) => fieldOf(variant, key) ?? []);
    return found.length > 0 ? union(found) : undefined;
  }
  return shape.fields && Object.hasOwn(shape.fields, key) ? shape.fields[key]?.() : shape.rest?.();
}
