/**
 * By package, code whose exports have inferred types. Its declarations can be written only if the
 * package exports every type that they name, which only an installed copy shows.
 */
export const INFERRED_EXPORTS: Record<string, string> = {
  '@cleat/core': `
    import * as core from '@cleat/core';
    export const command = core.defineCommand({
      options: { name: core.option(core.jsonSchema<string>({ type: 'string' })) },
      handler: ({ context }) => context.store.fromAnyPlugin,
    });
    export const copy = { ...command };
    export const group = core.defineGroup({ commands: [command] });
    export const cli = core.createCLI({ plugins: [{ name: 'own', store: { count: 0 } }] });
    export const { build } = core.defineConfig({});
    export const tools = ({ prompt, spinner, progress, context }: core.HandlerArgs) =>
      [prompt.text, prompt.log, spinner, progress, context.logger] as const;
  `,
  '@cleat/plugin-ui': `
    import * as ui from '@cleat/plugin-ui';
    export const view = ui.defineComponentCommand({ component: () => null });
    export const routed = ui.defineRoutedCommand({ routes: [] });
  `,
};
