import { createCLI } from '@cleat/core';
import * as ours from '@cleat/core/citty';
import * as real from 'citty';
import { expectTypeOf, it } from 'vitest';

const declare = <const T extends real.ArgsDef>(args: T) => args;
const args = declare({
  entry: { type: 'positional' },
  target: { type: 'positional', required: true },
  out: { type: 'string', alias: 'o', default: 'dist' },
  token: { type: 'string', required: false },
  force: { type: 'boolean', alias: ['f', 'yes'] },
  color: { type: 'boolean', default: true, negativeDescription: 'Plain' },
  mode: { type: 'enum', options: ['dev', 'prod'] },
  level: { type: 'enum', options: ['low', 'high'], default: 'low' },
  untyped: { description: 'Has no type' },
});

it('infers what citty infers', () => {
  type Keys = keyof typeof args | 'o' | 'f' | 'yes' | '_' | 'undeclared';
  type Read<T extends Record<string, unknown>> = { [K in Keys]: [T[K]] };
  type Ours = Read<ours.ParsedArgs<typeof args>>;
  type Theirs = Read<real.ParsedArgs<typeof args>>;
  expectTypeOf<{ [K in Keys]: Ours[K] }>().toEqualTypeOf<{ [K in Keys]: Theirs[K] }>();
  expectTypeOf(ours.parseArgs<typeof args>([], args).mode).toEqualTypeOf<
    'dev' | 'prod' | undefined
  >();
});

it('infers through a resolvable, and nests typed and inline commands', async () => {
  const build = ours.defineCommand({
    args: () => args,
    plugins: [ours.defineCittyPlugin(() => ({ name: 'p', setup: ({ args }) => void args.force }))],
    run({ args }) {
      expectTypeOf(args.o).toEqualTypeOf<string>();
      expectTypeOf(args.level).toEqualTypeOf<'low' | 'high'>();
    },
  });
  const main = ours.defineCommand({
    args: { cwd: { type: 'string' } },
    subCommands: {
      build,
      later: () => Promise.resolve(build),
      inline: { run: ({ args }) => expectTypeOf(args._).toEqualTypeOf<string[]>() },
    },
  });
  await ours.runMain(main, { showUsage: (cmd, parent) => ours.showUsage(cmd, parent) });
  const cli = createCLI({ root: await ours.fromCitty(main) }).command(await ours.fromCitty(build));
  await cli.load({ later: () => ours.fromCitty(Promise.resolve(build)) });
});

it('takes a command that a library has declared with citty itself', async () => {
  const theirs = real.defineCommand({ args, run: ({ args }) => args.out });
  ours.defineCommand({ subCommands: { theirs } });
  await ours.runMain(theirs);
  await ours.fromCitty(theirs);
});

it('refuses what citty refuses', () => {
  // @ts-expect-error There is no such type.
  ours.defineCommand({ args: { port: { type: 'number' } } });
  // @ts-expect-error A flag's default is a boolean.
  ours.defineCommand({ args: { force: { type: 'boolean', default: 'yes' } } });
});
