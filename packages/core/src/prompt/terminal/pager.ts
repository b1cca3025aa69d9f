import { Prompt } from '@clack/core';
import type { Session } from '../../execution/session.js';
import { statusStreamOf } from '../../output/status-stream.js';
import { drive } from './drive.js';
import { clip, wrapLines } from './frame.js';

const [ENTER_SCREEN, LEAVE_SCREEN] = ['\x1b[?1049h\x1b[H', '\x1b[?1049l'];

/** Lets the user scroll through a text. Resolves to `false` at once if it fits the terminal. */
export async function page(text: string, title: string, session: Session): Promise<boolean> {
  const { stderr } = session.host;
  const { colors, clean } = statusStreamOf(session);
  const height = () => Math.max((stderr.rows || 24) - 1, 1);
  let wrapped = { width: 0, lines: [] as string[] };
  const layOut = () => {
    const width = stderr.columns || 80;
    if (wrapped.width !== width) wrapped = { width, lines: wrapLines(text, width, false) };
    return wrapped;
  };
  if (layOut().lines.length <= height()) return false;

  let top = 0;
  function render() {
    const { width, lines } = layOut();
    top = Math.max(0, Math.min(top, lines.length - height()));
    const shown = lines.slice(top, top + height());
    const place = `${top + 1}-${top + shown.length}/${lines.length}`;
    const status = [clean(title), place, 'q quit', '↑↓ Space b scroll'].filter(Boolean).join(' · ');
    return [...shown, colors.inverse(clip(status, width - 1))].join('\n');
  }
  function scroll(name = '', shift = false) {
    const moves = [
      [['down', 'j'], 1],
      [['up', 'k'], -1],
      [['space', 'pagedown', 'f'], height()],
      [['b', 'pageup'], -height()],
      [shift ? ['end', 'g'] : ['end'], Number.POSITIVE_INFINITY],
      [['home', 'g'], Number.NEGATIVE_INFINITY],
    ] as [string[], number][];
    top += moves.find(([names]) => names.includes(name))?.[1] ?? 0;
  }

  let leave: () => unknown = () => undefined;
  try {
    await drive(session, (streams) => {
      const restore = () => stderr.write(LEAVE_SCREEN);
      const cancel = session.lifetime.onEnd(restore);
      leave = () => cancel() && restore();
      stderr.write(ENTER_SCREEN);
      const prompt = new Prompt({ ...streams, render }, false);
      prompt.on('key', (_, key) => scroll(key.name, key.shift));
      const translate = (key: string) =>
        key === '\r' ? 'j' : ['q', '\x1b'].includes(key) ? '\r' : key;
      return { prompt, translate };
    });
  } finally {
    leave();
  }
  return true;
}
