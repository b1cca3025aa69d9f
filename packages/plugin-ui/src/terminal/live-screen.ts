import type { HandlerArgs, RendererOptions } from '@cleat/core';
import { divertOutput } from './divert-output.js';
import {
  ASK_CURSOR_POSITION,
  ERASE_LINE,
  ESC,
  MODES,
  off,
  on,
  withoutColor,
} from './escape-codes.js';
import { createPainter } from './painter.js';
import { parseMouse } from './parse-mouse.js';
import { readKeys } from './read-keys.js';
import type { MouseEvent, Screen, ScreenListener } from './screen.js';

const CURSOR_POSITION = new RegExp(`^${ESC}\\[(\\d+);\\d+R$`);

/** Takes over the terminal: its modes, its keys and what is written to it. */
export function createLiveScreen(
  run: HandlerArgs,
  options: Required<RendererOptions>,
  listener: ScreenListener,
): Screen {
  const { host } = run;
  const { supportsColor, supportsMouse, width } = run.terminal;
  const alternate = options.bufferMode === 'alternate';
  const mouse = options.useMouse && supportsMouse;
  const modes = [
    ...(alternate ? [MODES.alternateScreen] : []),
    MODES.bracketedPaste,
    ...(mouse ? [MODES.mouseButtons, MODES.mouseDecimal] : []),
    ...(mouse && options.enableMouseMovement ? [MODES.mouseMovement] : []),
  ];
  const painter = createPainter(alternate);
  const held: Parameters<Screen['print']>[] = [];
  const unplaced: MouseEvent[] = [];
  let lines: string[] = [];
  let paintedAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;

  function paint() {
    clearTimeout(timer);
    timer = undefined;
    paintedAt = performance.now();
    output.write(painter.paint(lines, run.terminal, listener.inputRow()));
  }
  function release() {
    for (const [text, stream] of held.splice(0)) output.write(text, stream);
  }
  const print: Screen['print'] = (text, stream) => {
    held.push([text, stream]);
    // The alternate screen would lose the text, and the frame would cover half a line of it.
    if (alternate || !text.endsWith('\n')) return;
    output.write(painter.erase(run.terminal));
    release();
    paint();
  };
  function onKey(key: string, pasted?: string) {
    const event = parseMouse(key);
    const cursorRow = unplaced.length > 0 && CURSOR_POSITION.exec(key)?.[1];
    if (cursorRow) {
      const top = Number(cursorRow) - 1 - lines.length + painter.rowsBelowCursor();
      for (const each of unplaced.splice(0)) listener.mouse({ ...each, y: each.y - top });
    } else if (event === undefined) listener.key(key, pasted);
    else if (event && alternate) listener.mouse(event);
    // On the standard screen only the terminal knows where the frame is.
    else if (event && unplaced.push(event) === 1) output.write(ASK_CURSOR_POSITION);
  }
  function onResize() {
    listener.resize();
    paint();
  }

  const stopReading = readKeys(host.stdin, onKey, listener.end);
  const output = divertOutput(host, print);
  host.stdout.on('resize', onResize);
  // A row of spaces wraps only if the cursor is after some text, which the frame must not cover.
  const freshLine = alternate ? '' : `${' '.repeat(width)}\r${ERASE_LINE}`;
  output.write(freshLine + modes.map(on).join('') + off(MODES.cursor));

  return {
    show(frame) {
      lines = frame === '' ? [] : frame.split('\n');
      if (!supportsColor) lines = lines.map(withoutColor);
      timer ??= setTimeout(
        paint,
        Math.max(0, paintedAt + 1000 / options.targetFps - performance.now()),
      );
    },
    paint,
    print,
    send: (sequence) => output.write(sequence),
    close() {
      clearTimeout(timer);
      host.stdout.off('resize', onResize);
      // The last frame stays on the standard screen, at its full height.
      if (!alternate)
        output.write(painter.erase(run.terminal) + lines.map((line) => `${line}\r\n`).join(''));
      output.write(modes.toReversed().map(off).join('') + on(MODES.cursor));
      output.stop();
      stopReading();
      release();
    },
  };
}
