import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { jsonShape } from './json-shape.js';
import { toJsonSchema } from './to-json-schema.js';

const valibotTree = v.object({ kids: v.array(v.lazy(() => valibotTree)) });
const zodTree = z3.object({ kids: z3.array(z3.lazy(() => zodTree)) });
const self = { $ref: '#/$defs/recursive1' };
const tree = { type: 'object', properties: { kids: { type: 'array', items: self } } };

test.each([
  ['a Valibot recursion', valibotTree, { ...tree, $defs: { recursive1: tree } }],
  ['a Zod 3 recursion', zodTree, { ...tree, $defs: { recursive1: tree } }],
  ['a lazy schema that does not recur', v.lazy(() => v.string()), { type: 'string' }],
  [
    'the constraints beside a Zod 4 date',
    z.object({ at: z.date(), big: z.bigint(), name: z.string().min(2) }),
    {
      properties: { at: { format: 'date-time' }, big: { type: 'integer' }, name: { minLength: 2 } },
    },
  ],
  ['an exact length', z3.string().length(2), { minLength: 2, maxLength: 2 }],
  ['a list that is not empty', v.pipe(v.array(v.string()), v.nonEmpty()), { minItems: 1 }],
  ['a step', v.pipe(v.number(), v.multipleOf(5)), { multipleOf: 5 }],
  ['a default of null', v.nullish(v.string(), null), { default: null }],
])('keeps %s', (_, schema, expected) => {
  expect(toJsonSchema(schema)).toMatchObject(expected);
});

test.each([
  ['a pattern with flags', v.pipe(v.string(), v.regex(/^a$/m)), { type: 'string' }],
  ['the bound of a date', z3.date().min(new Date(0)), { type: 'string', format: 'date-time' }],
  ['the rest of a tuple', v.tupleWithRest([v.string()], v.number()), { type: 'array', items: {} }],
  ['an empty enum for null', v.null(), { type: 'null' }],
])('leaves out %s, which would refuse valid values', (_, schema, expected) => {
  expect(toJsonSchema(schema)).toEqual(expected);
});

test('follows a reference by $id, as a cyclic TypeBox type has', () => {
  const cyclic = { $ref: 'Size', $defs: { Size: { $id: 'Size', type: 'number' } } };
  expect(jsonShape(cyclic).kind).toBe('number');
});
