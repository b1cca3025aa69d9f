import { argument, createCLI, jsonSchema, option } from '@cleat/core';
import { Type as T } from '@sinclair/typebox';
import { type } from 'arktype';
import Box from 'typebox';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod3';
import { expectUsageError, runOne } from './harness.js';

const zod = (z) => ({
  port: z.number().int().min(1).max(65535).default(3000),
  name: z.string().describe('Who'),
  loud: z.boolean(),
  level: z.enum(['low', 'high']).optional(),
  sizes: z.array(z.number()).optional(),
  server: z.object({ port: z.number(), tls: z.boolean().optional() }).optional(),
  jobs: z.union([z.literal('auto'), z.number()]).optional(),
});
const typebox = (T) => ({
  port: T.Integer({ minimum: 1, maximum: 65535, default: 3000 }),
  name: T.String({ description: 'Who' }),
  loud: T.Boolean(),
  level: T.Optional(T.Union([T.Literal('low'), T.Literal('high')])),
  sizes: T.Optional(T.Array(T.Number())),
  server: T.Optional(T.Object({ port: T.Number(), tls: T.Optional(T.Boolean()) })),
  jobs: T.Optional(T.Union([T.Literal('auto'), T.Number()])),
});
const libraries = {
  'Zod 3': zod(z3),
  'Zod 4': zod(z),
  Valibot: {
    port: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535)), 3000),
    name: v.pipe(v.string(), v.description('Who')),
    loud: v.boolean(),
    level: v.optional(v.picklist(['low', 'high'])),
    sizes: v.optional(v.array(v.number())),
    server: v.optional(v.object({ port: v.number(), tls: v.optional(v.boolean()) })),
    jobs: v.optional(v.union([v.literal('auto'), v.number()])),
  },
  ArkType: {
    port: type('1 <= number.integer <= 65535').default(3000),
    name: type('string').describe('Who'),
    loud: type('boolean'),
    level: type("'low' | 'high' | undefined"),
    sizes: type('number[]').optional(),
    server: type({ port: 'number', 'tls?': 'boolean' }).optional(),
    jobs: type("'auto' | number").optional(),
  },
  'TypeBox 0': typebox(T),
  'TypeBox 1': typebox(Box),
};

describe.each(Object.entries(libraries))('%s', (_, schemas) => {
  const options = Object.fromEntries(Object.entries(schemas).map(([key, it]) => [key, option(it)]));

  it('converts each kind with no marker', async () => {
    const line =
      '--port 80 --name 007 --loud x --level low --sizes 1 --sizes 2 --server.port 8 --server.tls --jobs 4';
    const { got } = await runOne({ options }, line);
    expect(got.flags).toEqual({
      port: 80,
      name: '007',
      loud: true,
      level: 'low',
      sizes: [1, 2],
      server: { port: 8, tls: true },
      jobs: 4,
    });
  });

  it('fills what is left out', async () => {
    const { got } = await runOne({ options }, '--name x --jobs auto');
    expect(got.flags).toEqual({ port: 3000, name: 'x', loud: false, jobs: 'auto' });
  });

  it('reports every fault together', async () => {
    const result = await runOne({ options }, '--port 70000 --level hihg --sizes x --server {}');
    expectUsageError(
      result,
      'Validation errors:\n  --port:\n    • ',
      'Did you mean high?',
      '• item 1: ',
    );
    expect(result.stderr.match(/^ {2}--\w+/gm).join('')).toBe(
      '  --port  --name  --level  --sizes  --server',
    );
  });

  it('is described alike', async () => {
    const tree = await createCLI({ name: 'app', root: { options, handler() {} } }).describe();
    const [port, name, loud, level, sizes, server] = tree.options;
    expect(port).toMatchObject({ kind: 'number', required: false, default: 3000 });
    expect(port.schema).toMatchObject({
      type: 'integer',
      minimum: 1,
      maximum: 65535,
      default: 3000,
    });
    expect(name).toMatchObject({ kind: 'string', required: true, description: 'Who' });
    expect(loud).toMatchObject({ takesValue: false, required: false });
    expect([level.required, level.choices.toSorted()]).toEqual([false, ['high', 'low']]);
    expect(sizes).toMatchObject({ repeatable: true, schema: { items: { type: 'number' } } });
    expect(server.schema).toMatchObject({ type: 'object', required: ['port'] });
  });
});

const opaque = (validate) => ({ '~standard': { version: 1, vendor: 'other', validate } });
const tree = z.lazy(() => z.object({ size: z.number(), child: tree.optional() }));
const date = new Date('2024-02-29');

it.each([
  [z.date(), '--it 2024-02-29', date],
  [z.coerce.date(), '--it 2024-02-29', date],
  [v.date(), '--it 2024-02-29', date],
  [type('Date'), '--it 2024-02-29', date],
  [z.bigint(), '--it 9007199254740993', 9007199254740993n],
  [type('bigint'), '--it 5', 5n],
  [type('string.numeric.parse'), '--it 1.5', 1.5],
  [mini.optional(mini.number()), '--it 5', 5],
  [z.literal([1, 2]), '--it 2', 2],
  [z3.nativeEnum({ A: 1, 1: 'A' }), '--it 1', 1],
  [z3.number().brand().readonly().refine(Boolean), '--it 1', 1],
  [z3.preprocess((it) => it.length, z3.number()), '--it 007', 3],
  [z.preprocess((it) => it.length, z.number()), '--it 007', 3],
  [
    z
      .string()
      .transform(JSON.parse)
      .pipe(z.object({ a: z.number() })),
    '--it {"a":1}',
    { a: 1 },
  ],
  [v.pipe(v.string(), v.transform(Number.parseInt), v.number()), '--it 12px', 12],
  [z.union([z.number(), z.string()]), '--it 7', 7],
  [z.union([z.number(), z.string()]), '--it 007', '007'],
  [z.union([z.string(), z.object({ a: z.number() })]), '--it {"a":1}', { a: 1 }],
  [z.union([z.string(), z.object({ a: z.number() })]), '--it a.json', 'a.json'],
  [z.union([z.string(), z.array(z.string())]), '--it a --it b', ['a', 'b']],
  [z.tuple([z.string(), z.number()]), '--it 1 --it 2', ['1', 2]],
  [v.tuple([v.string(), v.number()]), '--it 1 --it 2', ['1', 2]],
  [v.record(v.string(), v.number()), '--it.a 1', { a: 1 }],
  [
    z.object({ a: z.number() }).and(z.object({ b: z.number() })),
    '--it.a 1 --it.b 2',
    { a: 1, b: 2 },
  ],
  [z.object({ a: z.number(), b: z.number() }).default({ a: 1, b: 2 }), '--it.b 3', { a: 1, b: 3 }],
  [tree, '--it.size 1 --it.child.size 2', { size: 1, child: { size: 2 } }],
  [z.string().nullable(), '', null],
  [z.string().refine(async (it) => it === 'ok'), '--it ok', 'ok'],
  [
    v.pipeAsync(
      v.number(),
      v.checkAsync(async (it) => it > 0),
    ),
    '--it 1',
    1,
  ],
  [jsonSchema({ $defs: { n: { type: ['integer', 'null'] } }, $ref: '#/$defs/n' }), '--it 1', 1],
  [
    jsonSchema({ properties: { a: { default: 1 }, b: { type: 'number' } } }),
    '--it.b 2',
    { a: 1, b: 2 },
  ],
  [opaque((value) => ({ value })), '--it 007', '007'],
])('converts case %#', async (schema, line, expected) => {
  const { got, stderr } = await runOne({ options: { it: option(schema) } }, line);
  expect([stderr, got?.flags.it]).toEqual(['', expected]);
});

it.each([
  [z.coerce.string(), '', 'Required. Pass --it <value>.'],
  [z.array(z.string()), '', 'Required'],
  [z.enum(['a', 'b']), '', 'Pass --it <a|b>'],
  [z.coerce.date(), '--it 01/02/2024', 'such as 2024-01-31'],
  [z.date(), '--it 2023-02-30', 'such as 2024-01-31'],
  [z.bigint(), '--it 1.5', 'whole number'],
  [z.number().min(1, 'Too low'), '--it 0', 'Validation errors:\n  --it:\n    • Too low\n'],
  [z.string().transform(JSON.parse), '--it {', '--it:'],
  [z.string().refine(async () => false, 'Taken'), '--it x', '• Taken'],
  [z.array(z.number()), '--it x '.repeat(30), 'and 10 more'],
  [v.optional(v.pipe(v.number(), v.minValue(5)), 1), '', '--it (from its default):'],
])('refuses case %#', async (schema, line, mention) => {
  expectUsageError(await runOne({ options: { it: option(schema) } }, line), mention);
});

it('lets metadata say what a schema cannot', async () => {
  const any = opaque((value) => ({ value }));
  const options = {
    on: option(any, { argumentKind: 'flag' }),
    many: option(any, { repeatable: true }),
    answer: option(z.boolean(), { argumentKind: 'value' }),
    level: option(z.array(z.boolean()), { short: 'l', argumentKind: 'flag', repeatable: true }),
  };
  const line = '--on=no --many a --many b --answer false -lll x y';
  const { got } = await runOne(
    { options, args: { rest: argument(any, { variadic: true }) } },
    line,
  );
  expect(got.flags).toEqual({
    on: false,
    many: ['a', 'b'],
    answer: false,
    level: [true, true, true],
  });
  expect(got.args).toEqual({ rest: ['x', 'y'] });
});
