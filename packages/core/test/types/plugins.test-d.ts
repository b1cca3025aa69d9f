import { createCLI, defineCommand, option } from '@cleat/core';
import {
  type CleatPlugin,
  composePlugins,
  createPlugin,
  type InferPluginOptions,
  type InferPluginStore,
  type MergeStores,
  type Middleware,
  type PluginFactory,
  type StoreOf,
} from '@cleat/core/plugin';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

declare module '@cleat/core' {
  interface PluginStore {
    auth: { user: string | null };
  }
  interface CommandContext {
    audit?(event: string): void;
  }
  interface RegisteredCommands {
    'db migrate': typeof migrate;
  }
}

const migrate = defineCommand({ options: { steps: option(z.number().default(1)) }, handler() {} });
const counter = createPlugin<{ count: number }>({
  name: 'counter',
  store: { count: 0 },
  beforeCommand(context) {
    expectTypeOf(context.store.count).toBeNumber();
    expectTypeOf(context.getStoreValue('count')).toBeNumber();
  },
});
const logging = createPlugin<{ level: string }, { logs: string[] }>((settings) => ({
  name: settings.level,
  store: { logs: [] },
  afterCommand: ({ store, exitCode }) => store.logs.push(String(exitCode)),
}));
const api = createPlugin((_settings: { retries?: number } = {}) => ({
  name: 'api',
  options: { endpoint: option(z.string()) },
  prepare: ({ flags }) => expectTypeOf(flags.endpoint).toEqualTypeOf<string | undefined>(),
  extend: () => ({ api: { get: (path: string) => path.length } }),
}));

it('reads types off plugins', () => {
  expectTypeOf<StoreOf<typeof counter>>().toEqualTypeOf<{ count: number }>();
  expectTypeOf<InferPluginStore<typeof logging>>().toEqualTypeOf<{ logs: string[] }>();
  expectTypeOf<InferPluginOptions<typeof logging>>().toEqualTypeOf<{ level: string }>();
  expectTypeOf<MergeStores<[typeof counter, ReturnType<typeof logging>]>>().toEqualTypeOf<
    { count: number } & { logs: string[] }
  >();
  // @ts-expect-error: its settings are required
  logging();
});

it('types the store, options and members in a handler', () => {
  const both = composePlugins(counter, api());
  const factory: PluginFactory<{ on: boolean }, { on: boolean }> = () => ({
    name: 'f',
    store: { on: true },
  });
  const inline = { name: 'inline', setup() {} } satisfies CleatPlugin;
  createCLI({
    plugins: [both, [logging, { level: 'info' }], factory, inline, './plugin.js'],
  }).command(
    defineCommand({
      name: 'x',
      handler({ context, flags, api }) {
        expectTypeOf(context.store.count).toBeNumber();
        expectTypeOf(context.store.logs).toEqualTypeOf<string[]>();
        expectTypeOf(context.store.on).toBeBoolean();
        expectTypeOf(flags).toEqualTypeOf<{ endpoint: string }>();
        expectTypeOf(api.get('/')).toBeNumber();
        // @ts-expect-error: no plugin stores this
        return context.store.cuont;
      },
    }),
  );
  defineCommand({
    plugins: [counter, api],
    handler: ({ context, api }) => context.store.count + api.get('/'),
  });
});

it('infers a list that holds a plugin written in place', () => {
  createCLI({
    plugins: [counter, { name: 'inline', setup: (context) => context.logger.debug('ready') }],
  }).command({
    name: 'x',
    handler: ({ context }) => expectTypeOf(context.store.count).toBeNumber(),
  });
  defineCommand({
    plugins: [counter, { name: 'inline', beforeCommand: ({ command }) => command.trim() }],
    handler: ({ context }) => expectTypeOf(context.store.count).toBeNumber(),
  });
});

it('follows module augmentation across subpaths', async () => {
  const middleware: Middleware = (context, next) => {
    context.audit?.(context.store.auth.user ?? '');
    return next();
  };
  expectTypeOf(middleware).toBeFunction();
  defineCommand({
    handler: ({ context }) => expectTypeOf(context.store.auth.user).toEqualTypeOf<string | null>(),
  });

  const cli = createCLI().command({ name: 'db', commands: { migrate } });
  await cli.execute('db migrate', { flags: { steps: 2 } });
  // @ts-expect-error: no such command
  await cli.execute('db migrat');
  // @ts-expect-error: no such flag
  await cli.execute('db migrate', { flags: { step: 2 } });
});
