import {
  argument,
  type ConfigLoadError,
  type ConfigNotFoundError,
  createCLI,
  defineCommand,
  defineConfig,
  defineGroup,
  Err,
  jsonSchema,
  lazy,
  matchError,
  Ok,
  option,
  type Result,
  TaggedError,
} from '@cleat/core';
import { Type } from '@sinclair/typebox';
import { type } from 'arktype';
import * as v from 'valibot';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';

it('infers flags and arguments from every library', () => {
  defineCommand({
    args: { files: argument(z.array(z.string())), target: argument(v.string()) },
    options: {
      zod: option(z.coerce.number().default(1)),
      zod3: option(z3.enum(['a', 'b']).optional()),
      valibot: option(v.pipe(v.string(), v.transform(Number))),
      ark: option(type('number').default(1)),
      arkOptional: option(type('string').optional()),
      box: option(Type.Number()),
      boxOptional: option(Type.Optional(Type.String())),
      json: option(jsonSchema<string>({ type: 'string' }, { optional: true })),
    },
    handler({ flags, args }) {
      expectTypeOf(args).toEqualTypeOf<{ files: string[]; target: string }>();
      expectTypeOf(flags).toEqualTypeOf<{
        zod: number;
        zod3: 'a' | 'b' | undefined;
        valibot: number;
        ark: number;
        arkOptional: string | undefined;
        box: number;
        boxOptional: string | undefined;
        json: string | undefined;
      }>();
    },
  });
});

it('lets no misspelt name compile, wherever the command stands', () => {
  const options = { dryRun: option(z.boolean()) };
  defineCommand({
    options,
    // @ts-expect-error: no such option
    rules: { conflicts: [['dryRun', 'dryRnu']] },
    // @ts-expect-error: no such flag
    handler: ({ flags }) => flags.dryRnu,
  });
  // @ts-expect-error: no such argument
  defineCommand({ handler: ({ args }) => args.file });
  // @ts-expect-error: no such flag
  createCLI().command({ name: 'x', options, handler: ({ flags }) => flags.dryRnu });
  // @ts-expect-error: no such flag
  createCLI().command(defineCommand({ name: 'x', handler: ({ flags }) => flags.any }));
  // @ts-expect-error: no such flag
  defineGroup({ name: 'g', commands: [defineCommand({ handler: ({ flags }) => flags.any })] });
  // @ts-expect-error: no such flag
  createCLI({ root: defineCommand({ handler: ({ flags }) => flags.any }) });
  // @ts-expect-error: no such flag
  lazy({}, async () => defineCommand({ handler: ({ flags }) => flags.any }));
});

it('types global and inherited options', () => {
  const cli = createCLI({ options: { profile: option(z.string().optional()) } });
  cli.command({
    name: 'literal',
    options: { port: option(z.number()) },
    handler: ({ flags }) =>
      expectTypeOf(flags).toEqualTypeOf<{ profile: string | undefined; port: number }>(),
  });
  cli.command(
    defineCommand({
      name: 'defined',
      handler: ({ flags }) => expectTypeOf(flags).toEqualTypeOf<{ profile: string | undefined }>(),
    }),
  );
  cli.command(
    defineCommand({
      name: 'takes-over',
      options: { profile: option(z.number()) },
      handler: ({ flags }) => expectTypeOf(flags).toEqualTypeOf<{ profile: number }>(),
    }),
  );
  const shared = { url: option(z.string()) };
  cli.command(
    defineGroup({
      name: 'db',
      options: shared,
      commands: [
        defineCommand({
          name: 'seed',
          inherits: shared,
          handler: ({ flags }) =>
            expectTypeOf(flags).toEqualTypeOf<{ profile: string | undefined; url: string }>(),
        }),
      ],
    }),
  );
});

it('takes commands in every arrangement', async () => {
  const build = defineCommand({
    name: 'build',
    options: { n: option(z.number()) },
    handler: ({ flags }) => flags.n,
  });
  const load = async () => ({ default: build });
  const cli = createCLI(
    defineConfig({ name: 'app', commands: { manifest: './manifest.js' }, dev: { watch: true } }),
  );
  cli
    .command(build)
    .command({ name: 'db', commands: [build] })
    .command(lazy({ name: 'later' }, load));
  createCLI({ options: { x: option(z.string()) }, root: build }).command(build);
  await cli.load({ a: load, b: lazy({ alias: 'c' }, load), d: { e: load, build } });
  expectTypeOf(await cli.run()).toBeNumber();
});

it('narrows errors and results', () => {
  class NetworkError extends TaggedError('NetworkError')<{ message: string; url: string }>() {}
  // @ts-expect-error: the url is missing
  new NetworkError({ message: 'Down' });
  const divide = (by: number): Result<number, Error> =>
    by === 0 ? Err(new Error('Zero')) : Ok(1 / by);
  const result = divide(1);
  if (result.isOk()) expectTypeOf(result.value).toBeNumber();
  else expectTypeOf(result.error).toEqualTypeOf<Error>();

  const error = {} as ConfigLoadError | ConfigNotFoundError;
  expectTypeOf(
    matchError(error, { ConfigLoadError: (it) => it.path, _: (it) => it.message }),
  ).toBeString();
  // @ts-expect-error: one tag is not handled
  matchError(error, { ConfigLoadError: () => 1 });
});

it('keeps the name of a command', () => {
  expectTypeOf(defineCommand({ name: 'build', handler() {} }).name).toEqualTypeOf<'build'>();
  expectTypeOf(defineCommand({ handler() {} }).name).toEqualTypeOf<string | undefined>();
});
