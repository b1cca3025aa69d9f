import type { CleatPlugin } from '@cleat/core/plugin';
import type { CompletionsPluginOptions } from './settings.js';

export type { CompletionsPluginOptions } from './settings.js';

/** Adds `completions <shell>`, which prints a script that asks the CLI at each TAB. */
export function completionsPlugin(settings: CompletionsPluginOptions = {}): CleatPlugin {
  return {
    name: '@cleat/plugin-completions',
    setup(context) {
      context.registerCommand({
        name: 'completions',
        standalone: true,
        description: 'Print the TAB completion script for a shell',
        load: async () =>
          (await import('./scripts/command.js')).defineCompletions(context.config.name, settings),
      });
      context.registerCommand({
        name: '__complete',
        hidden: true,
        standalone: true,
        load: async () => (await import('./tab/command.js')).defineTab(settings),
      });
    },
  };
}
