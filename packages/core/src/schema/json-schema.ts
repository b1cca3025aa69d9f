import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { JsonSchema } from './schema.js';

/**
 * Turns a JSON Schema into a Standard Schema that gives a `T`. It needs no schema library, and its
 * validator is loaded only once there is a value to check.
 */
export function jsonSchema<T = unknown>(schema: object): StandardSchemaV1<T>;
export function jsonSchema<T = unknown>(
  schema: object,
  settings: { optional: boolean },
): StandardSchemaV1<T | undefined>;
export function jsonSchema(schema: object, settings?: { optional: boolean }): StandardSchemaV1 {
  const document = schema as JsonSchema & Record<symbol, unknown>;
  const standard = {
    version: 1 as const,
    vendor: 'json-schema',
    jsonSchema: { input: () => document, output: () => document },
    validate(value: unknown) {
      if (value !== undefined) {
        return import('./json-schema-validator.js').then((it) => it.validateJson(document, value));
      }
      if ('default' in document) return { value: structuredClone(document.default) };
      const markedByTypeBox = document[Symbol.for('TypeBox.Optional')] ?? document['~optional'];
      return settings?.optional || markedByTypeBox
        ? { value }
        : { issues: [{ message: 'Required' }] };
    },
  };
  return { '~standard': standard };
}
