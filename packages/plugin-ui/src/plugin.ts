import type { CleatPlugin, HandlerArgs, None } from '@cleat/core';
import { createUI, type UI } from './ui.js';

declare module '@cleat/core' {
  interface HandlerExtensions {
    /** Draws React elements. It is there when `uiPlugin` is among the plugins. */
    ui: UI;
  }
}

/** What the handler of a command with an interface gets. */
export type UIHandlerArgs<TFlags = Record<string, unknown>, TStore = object> = HandlerArgs<
  TFlags,
  TStore
>;

// The store is the one object that all hooks of a run share.
const endings = new WeakMap<object, () => Promise<void>>();

/** Draws the `render` of commands, and gives every handler a `ui`. */
export const uiPlugin: CleatPlugin<object, None, { ui: UI }> = {
  name: 'ui',
  extend(run) {
    const { ui, end } = createUI(run);
    endings.set(run.context.store, end);
    return { ui };
  },
  async draw(run, command) {
    const element = await command.render?.(run);
    if (element !== undefined) await run.ui.render(element as Parameters<UI['render']>[0]);
    await run.ui.waitForExit();
  },
  afterCommand: ({ store }) => endings.get(store)?.(),
};
