import { stripVTControlCharacters } from 'node:util';
import type { HandlerArgs } from '@cleat/core';
import type { Screen } from './screen.js';

/** For a pipe, CI or an agent: prints the last frame when the interface closes. */
export function createStillScreen({ host, terminal }: HandlerArgs): Screen {
  let last = '';
  const print: Screen['print'] = (text, stream) => {
    host[stream].write(terminal.supportsColor ? text : stripVTControlCharacters(text));
  };
  return {
    show(frame) {
      last = frame;
    },
    paint: () => undefined,
    send: () => undefined,
    print,
    close() {
      if (last) print(`${last}\n`, 'stdout');
    },
  };
}
