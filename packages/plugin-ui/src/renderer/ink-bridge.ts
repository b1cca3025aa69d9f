import { EventEmitter } from 'node:events';
import type { HandlerArgs } from '@cleat/core';
import type { RenderOptions } from 'ink';
import type { Screen } from '../terminal/screen.js';

export interface InkBridge {
  options: RenderOptions;
  /** Hands one key to the `useInput` hooks. */
  press(key: string): void;
  resized(): void;
}

/**
 * Stands between Ink and the terminal. In its `debug` mode Ink lays out, and writes each frame
 * whole after all `Static` output so far, with no cursor movement. `heightOf` tells the two apart.
 */
export function createInkBridge(
  run: HandlerArgs,
  screen: Pick<Screen, 'show' | 'print'>,
  heightOf: () => number,
): InkBridge {
  const isScreenReaderEnabled = run.env.INK_SCREEN_READER === 'true';
  const nothing = () => undefined;
  let printed = '';
  let frameIsNext = false;
  let unread: string | null = null;

  function receiveFrame(text: string) {
    const fresh = text.slice(printed.length).split('\n');
    const lines = fresh.splice(isScreenReaderEnabled ? 0 : -Math.max(1, heightOf()));
    screen.show(lines.join('\n'));
    if (fresh.length === 0) return;
    const added = `${fresh.join('\n')}\n`;
    printed += added;
    screen.print(added, 'stdout');
  }
  const stdout = Object.defineProperties(new EventEmitter(), {
    columns: { get: () => run.terminal.width },
    rows: { get: () => run.terminal.height },
    // Ink reads this only as it unmounts, when it would add a line if `CI` is set.
    writable: { value: false },
    write: {
      value(text: string) {
        // Ink repeats the `Static` output after what a component writes.
        const own = printed && text.endsWith(printed) ? text.slice(0, -printed.length) : text;
        const isFrame = frameIsNext;
        frameIsNext = false;
        if (isFrame) receiveFrame(text);
        else if (own) screen.print(own, 'stdout');
        return true;
      },
    },
  });
  const stdin = Object.assign(new EventEmitter(), {
    isTTY: true,
    setRawMode: nothing,
    setEncoding: nothing,
    ref: nothing,
    unref: nothing,
    read() {
      const key = unread;
      unread = null;
      return key;
    },
  });

  // These have as much of a stream as Ink uses.
  const streams: object = { stdout, stdin, stderr: run.host.stderr };

  return {
    options: {
      ...(streams as RenderOptions),
      debug: true,
      exitOnCtrlC: false,
      patchConsole: false,
      isScreenReaderEnabled,
      onRender() {
        frameIsNext = true;
      },
    },
    press(key) {
      // Ink 6 reports the byte that the Backspace key sends as Delete.
      unread = key === '\u007f' ? '\b' : key;
      stdin.emit('readable');
      stdin.emit('data', key);
    },
    resized: () => void stdout.emit('resize'),
  };
}
