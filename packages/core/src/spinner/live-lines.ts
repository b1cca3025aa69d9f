import type { Lifetime } from '../execution/lifetime.js';
import type { Host, OutputStream } from '../host/host.js';
import { writeQueueOf } from '../output/write-queue.js';

const FRAME_MS = 80;
const ERASE = '\r\x1b[J';
const [HIDE_CURSOR, SHOW_CURSOR] = ['\x1b[?25l', '\x1b[?25h'];
// A line that wrapped would take rows that the next frame knows nothing of.
const [CLIP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];

type Line = (tick: number) => string;

/** The animated lines at the foot of a terminal. Other output appears above them. */
export interface LiveLines {
  /** Shows a line until the returned function is called or the run ends. */
  add(line: Line, lifetime: Lifetime): () => void;
  /** Draws a frame if one is due. A loop that never yields gives the timer no turn. */
  refresh(): void;
  /** Clears the lines while something else uses the terminal. */
  paused<T>(use: () => Promise<T>): Promise<T>;
}

const displays = new WeakMap<OutputStream, LiveLines>();

export function liveLinesOf(host: Host): LiveLines {
  const display = displays.get(host.stderr) ?? createLiveLines(host);
  displays.set(host.stderr, display);
  return display;
}

function createLiveLines(host: Host): LiveLines {
  const queue = writeQueueOf(host);
  const lines = new Map<Line, Lifetime>();
  let timer: NodeJS.Timeout | undefined;
  let drawnAt = 0;
  let pauses = 0;
  let visible = false;
  let midLine = false;

  function erase() {
    if (visible) queue.writeNow(ERASE + SHOW_CURSOR);
    visible = false;
  }
  function draw() {
    if (pauses > 0 || midLine || lines.size === 0) return;
    drawnAt = Date.now();
    const tick = Math.floor(drawnAt / FRAME_MS);
    const rows = [...lines.keys()].slice(0, host.stderr.rows || 24).map((line) => line(tick));
    const back = rows.length > 1 ? `\x1b[${rows.length - 1}A` : '';
    // Unless signals are caught, nothing would show the cursor again after Ctrl-C.
    const hide = [...lines.values()].every((it) => it.ownsProcess) ? HIDE_CURSOR : '';
    queue.writeNow(`${hide}${ERASE}${CLIP}${rows.join('\n')}${WRAP}${back}\r`);
    visible = true;
  }
  function makeWay(stream: OutputStream, chunk: unknown) {
    const last = (chunk as string | Uint8Array).at(-1);
    if (!stream.isTTY || last === undefined) return;
    erase();
    midLine = last !== '\n' && last !== 10;
  }

  return {
    add(line, lifetime) {
      const remove = () => {
        cancel();
        if (!lines.delete(line)) return;
        erase();
        if (lines.size > 0) return;
        clearInterval(timer);
        queue.observe(undefined);
      };
      const cancel = lifetime.onEnd(remove);
      if (lines.size === 0) {
        midLine = false;
        timer = setInterval(draw, FRAME_MS).unref();
        queue.observe(makeWay);
      }
      lines.set(line, lifetime);
      draw();
      return remove;
    },
    refresh() {
      if (Date.now() - drawnAt >= FRAME_MS) draw();
    },
    async paused(use) {
      pauses++;
      erase();
      try {
        return await use();
      } finally {
        pauses--;
        midLine = false;
      }
    },
  };
}
