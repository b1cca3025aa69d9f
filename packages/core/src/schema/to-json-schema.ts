import { mapValues } from '../data/plain-data.js';
import { toJsonText } from '../output/format.js';
import { isArkTuple, type JsonSchema, type Schema } from './schema.js';
import type { Shape } from './shape.js';
import { publishedJsonSchema, shapeOf } from './shape-of.js';

/** A constraint as Zod 3 or Valibot holds it. */
interface Check {
  kind?: string;
  type?: string;
  value?: unknown;
  inclusive?: boolean;
  regex?: RegExp;
  requirement?: unknown;
}

const FORMATS: Record<string, string | undefined> = { email: 'email', url: 'uri', uuid: 'uuid' };
const DATE = { type: 'string', format: 'date-time' };
const MAX_LEVELS = 6;

function keywordsFor(check: Check, { kind }: Shape): JsonSchema {
  const name = check.type ?? check.kind ?? '';
  const limit = check.requirement ?? check.value ?? check.regex;
  if (name === 'int' || name.endsWith('integer')) return { type: 'integer' };
  if (name === 'regex' && limit instanceof RegExp && !limit.ignoreCase)
    return { pattern: limit.source };
  if (FORMATS[name]) return { format: FORMATS[name] };
  const bound = /^(min|max|gt|lt)(_value|_length)?$/.exec(name)?.[1];
  if (!bound || typeof limit !== 'number') return {};
  const side = bound === 'min' || bound === 'gt' ? 'min' : 'max';
  if (kind !== 'number') return { [`${side}${kind === 'list' ? 'Items' : 'Length'}`]: limit };
  if (check.inclusive !== false && bound === side) return { [`${side}imum`]: limit };
  return { [side === 'min' ? 'exclusiveMinimum' : 'exclusiveMaximum']: limit };
}

function typeOf(shape: Shape, level: number): JsonSchema {
  const inner = (child: Shape) => fromShape(child, level + 1);
  switch (shape.kind) {
    case 'any':
      return {};
    case 'bigint':
      return { type: 'integer' };
    case 'date':
      return DATE;
    case 'enum': {
      const [type, ...others] = new Set(shape.choices?.map((choice) => typeof choice));
      return {
        type: others.length === 0 && type !== 'bigint' ? type : undefined,
        enum: shape.choices,
      };
    }
    case 'union':
      return { anyOf: shape.variants?.map(inner) };
    case 'list': {
      // Past its end, only a plain list still has items.
      const item = shape.item?.(Number.MAX_SAFE_INTEGER);
      return { type: 'array', items: item ? inner(item) : {} };
    }
    case 'object': {
      const fields = mapValues(shape.fields ?? {}, (field) => field());
      return {
        type: 'object',
        properties: mapValues(fields, inner),
        required: Object.keys(fields).filter((key) => !fields[key]?.optional),
        additionalProperties: shape.rest && inner(shape.rest()),
      };
    }
    default:
      return { type: shape.kind };
  }
}

function fromShape(shape: Shape, level = 0): JsonSchema {
  if (level > MAX_LEVELS) return {};
  const schema = { ...typeOf(shape, level) };
  for (const check of (shape.checks ?? []) as Check[]) {
    // What follows a transformation constrains the output.
    if (check.kind === 'transformation' || check.kind === 'schema') break;
    Object.assign(schema, keywordsFor(check, shape));
  }
  return {
    ...(shape.nullable ? { anyOf: [schema, { type: 'null' }] } : schema),
    description: shape.description,
    default: shape.default?.(),
  };
}

/** The JSON Schema of what a schema takes: the library's own if it has one, else derived. */
export function toJsonSchema(schema: Schema, secret = false): JsonSchema {
  const shape = shapeOf(schema);
  const fallback = {
    date: () => DATE,
    default: (gap: { base: object; domain?: string }) =>
      gap.domain === 'bigint' ? { type: 'integer' } : gap.base,
  };
  const published = publishedJsonSchema(isArkTuple(schema) ? schema[0] : schema, { fallback });
  const { $schema, ...found } = published ?? fromShape(shape);
  const json = toJsonText({ ...found, default: shape.default?.() ?? found.default });
  const withoutDefaults = (key: string, value: unknown) => (key === 'default' ? undefined : value);
  return JSON.parse(json, secret ? withoutDefaults : undefined) as JsonSchema;
}
