import type { HandlerArgs } from '@cleat/core';
import type { ReactNode } from 'react';
import type { Mounted } from './renderer/mount.js';

/** Draws React elements for one run of a command. */
export interface UI {
  /** Shows an element in place of any other, with fresh state. Resolves once it is drawn. */
  render(element: ReactNode): Promise<void>;
  /** Shows an element and keeps the state. Does nothing once the interface has closed. */
  update(element: ReactNode): void;
  /** Closes the interface and restores the terminal. */
  unmount(): void;
  /** Resolves once the interface has closed. Rejects with what a component threw. */
  waitForExit(): Promise<void>;
  isActive(): boolean;
}

/** Whether a person can see and work an interface. */
export const isWatched = (run: HandlerArgs): boolean => run.terminal.isInteractive && !run.agent;

/** Makes a `ui` that loads React on its first `render`, and the function that ends it. */
export function createUI(run: HandlerArgs): { ui: UI; end: () => Promise<void> } {
  let mounted: Mounted | undefined;
  let loading: Promise<unknown> | undefined;
  let wanted: { element: ReactNode } | undefined;

  async function show() {
    await loading;
    const { mount, dropEarlierKeys } = await import('./renderer/mount.js');
    if (isWatched(run) && !mounted?.isOpen()) await dropEarlierKeys(run);
    if (!wanted || run.signal.aborted) return;
    const { element } = wanted;
    wanted = undefined;
    if (!mounted?.isOpen()) {
      mounted?.throwIfFailed();
      mounted = mount(run, isWatched(run));
    }
    mounted.replace(element);
    mounted.throwIfFailed();
  }
  const ui: UI = {
    render(element) {
      wanted = { element };
      const shown = show();
      loading = shown.catch(() => undefined);
      return shown;
    },
    update(element) {
      if (wanted) wanted = { element };
      else mounted?.update(element);
    },
    unmount() {
      wanted = undefined;
      mounted?.close();
    },
    async waitForExit() {
      await loading;
      if (!isWatched(run)) ui.unmount();
      await mounted?.closed;
      mounted?.throwIfFailed();
    },
    isActive: () => mounted?.isOpen() ?? false,
  };
  async function end() {
    ui.unmount();
    await mounted?.closed;
    mounted?.throwIfFailed();
  }
  return { ui, end };
}
