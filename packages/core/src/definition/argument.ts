import type { Schema } from '../schema/schema.js';
import { shapeOf } from '../schema/shape-of.js';
import type { InputMetadata } from './option.js';

/** Everything about a positional argument but its schema. */
export interface ArgumentMetadata extends InputMetadata {
  /** Whether it takes all the words that the others leave. By default a list schema does. */
  variadic?: boolean;
}

/** A positional argument: a schema with its metadata. */
export interface CLIArgument<TSchema extends Schema = Schema> extends ArgumentMetadata {
  schema: TSchema;
}

/** Positional arguments by name, in order. */
export type Arguments = Record<string, CLIArgument>;

/** Declares a positional argument. */
export function argument<TSchema extends Schema>(
  schema: TSchema,
  metadata?: ArgumentMetadata,
): CLIArgument<TSchema> {
  return { ...metadata, schema };
}

export const isVariadic = (declared: CLIArgument): boolean =>
  declared.variadic ?? shapeOf(declared.schema).kind === 'list';
