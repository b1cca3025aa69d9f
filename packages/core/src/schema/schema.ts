import type { StandardSchemaV1 } from '@standard-schema/spec';

/** A JSON Schema document. */
export type JsonSchema = Record<string, unknown>;

/** What ArkType's `.default()` and `.optional()` return. */
export type ArkTuple = readonly [StandardSchemaV1, '=', unknown] | readonly [StandardSchemaV1, '?'];

/** A Standard Schema, an ArkType default or optional, or a `@sinclair/typebox` type. */
export type Schema = StandardSchemaV1 | ArkTuple | { static: unknown };

type TypeBoxOptional<S> = {
  [K in keyof S & symbol]: S[K] extends 'Optional' ? undefined : never;
}[keyof S & symbol];

/** The type of the value that a schema gives. */
export type Infer<S> = S extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<S>
  : S extends readonly [infer Inner extends StandardSchemaV1, infer Mark, ...unknown[]]
    ? StandardSchemaV1.InferOutput<Inner> | (Mark extends '?' ? undefined : never)
    : S extends { static: infer T }
      ? T | TypeBoxOptional<S>
      : never;

export const isArkTuple = (schema: unknown): schema is ArkTuple => Array.isArray(schema);

/** Libraries take a default as a value or as a function that makes one. */
export const defaultFrom = (given: unknown): unknown =>
  typeof given === 'function' ? (given as () => unknown)() : given;
