import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { jsonShape } from './json-shape.js';
import { defaultFrom, isArkTuple, type JsonSchema, type Schema } from './schema.js';
import type { Shape } from './shape.js';
import { type ValibotSchema, valibotShape } from './valibot-shape.js';
import { type ZodSchema, zodShape } from './zod-shape.js';

const shapes = new WeakMap<Schema, Shape>();

/** Finds out what a schema takes. A run asks this only of the options that it needs to. */
export function shapeOf(schema: Schema): Shape {
  const shape = shapes.get(schema) ?? read(schema);
  shapes.set(schema, shape);
  return shape;
}

function read(schema: Schema): Shape {
  if (isArkTuple(schema)) {
    const fallback = schema[1] === '=' ? () => defaultFrom(schema[2]) : undefined;
    return { ...shapeOf(schema[0]), optional: true, default: fallback };
  }
  const vendor = '~standard' in schema ? schema['~standard'].vendor : undefined;
  if (vendor === 'zod') return zodShape(schema as ZodSchema);
  if (vendor === 'valibot') return valibotShape(schema as unknown as ValibotSchema);
  // ArkType asks what to write where JSON Schema has no word.
  const fallback = {
    date: () => ({ type: 'date' }),
    default: (gap: { base: object; domain?: string }) =>
      gap.domain === 'bigint' ? { type: 'bigint' } : gap.base,
  };
  return jsonShape(publishedJsonSchema(schema, { fallback }));
}

/** The JSON Schema that a library itself gives for a schema's input, if it can. */
export function publishedJsonSchema(
  schema: Schema,
  libraryOptions: Record<string, unknown>,
): JsonSchema | undefined {
  if (!('~standard' in schema)) return schema as JsonSchema;
  const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions });
  } catch {
    return undefined;
  }
}
