import type { HandlerArgs, ImageOptions, RendererOptions } from '@cleat/core';
import { createContext, useContext } from 'react';
import { showsImages } from '../terminal/kitty.js';
import type { MouseEvent } from '../terminal/screen.js';

/** What components know of the screen that they are on. */
export interface Surface {
  columns: number;
  rows: number;
  /** False for the one static frame. */
  live: boolean;
  fullScreen: boolean;
  /** Unset where images are shown as text. */
  image: ImageOptions | undefined;
  cwd: string;
  send: (sequence: string) => void;
  mouseListeners: Set<(event: MouseEvent) => void>;
  /** The last of these gets every key, and nothing else gets any. */
  keyCaptures: ((key: string) => void)[];
}

export function createSurface(
  run: HandlerArgs,
  live: boolean,
  { bufferMode }: RendererOptions,
  send: Surface['send'],
): Surface {
  return {
    columns: run.terminal.width,
    rows: run.terminal.height,
    live,
    fullScreen: live && bufferMode === 'alternate',
    image: live && showsImages(run) ? run.image : undefined,
    cwd: run.cwd,
    send,
    mouseListeners: new Set(),
    keyCaptures: [],
  };
}

// The default serves components under Ink's own `render` or `renderToString`.
export const SurfaceContext = createContext<Surface>({
  columns: 80,
  rows: 24,
  live: true,
  fullScreen: false,
  image: undefined,
  cwd: '.',
  send: () => undefined,
  mouseListeners: new Set(),
  keyCaptures: [],
});

/** The size of the terminal. The component is drawn again when it changes. */
export function useTerminalSize(): { columns: number; rows: number } {
  const { columns, rows } = useContext(SurfaceContext);
  return { columns, rows };
}
