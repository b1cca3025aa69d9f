import { InvalidConfigError } from '@cleat/core';
import { createElement, type FunctionComponent, type ReactElement } from 'react';

interface ViewSource {
  component?: unknown;
  load?: (() => Promise<{ default: unknown }>) | undefined;
}

export function elementOf(component: unknown, props: object): ReactElement {
  if (!component) {
    throw new InvalidConfigError({
      message:
        'There is nothing to draw. Give a component, or a load whose module has one as its default export.',
    });
  }
  const view = component as FunctionComponent<object> & { prototype?: { render?: unknown } };
  // React keeps a prop called `key` to itself, and a flag may have that name.
  const hidesKey = 'key' in props && typeof view === 'function' && !view.prototype?.render;
  return hidesKey ? createElement(() => view(props)) : createElement(view, props);
}

export async function loadView(view: ViewSource, props: object): Promise<ReactElement> {
  return elementOf(view.load ? (await view.load()).default : view.component, props);
}
