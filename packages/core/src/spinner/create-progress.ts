import type { Session } from '../execution/session.js';
import { sayPlainly } from '../output/say-plainly.js';
import { writeQueueOf } from '../output/write-queue.js';
import type { ProgressBar, ProgressUpdate } from './types.js';

const ACTIONS = ['start', 'update', 'stop', 'succeed', 'fail', 'warn', 'info'] as const;

let loading: Promise<typeof import('./show-progress.js')> | undefined;
let lastId = 0;

/** Makes a bar, or without a total a spinner. The code that draws it loads on first use. */
export function createProgress(session: Session, text = '', total?: number): ProgressBar {
  const { host } = session;
  const id = ++lastId;
  let current = 0;
  const report = (action: ProgressUpdate['action'], given?: string) => {
    text = given ?? text;
    const update = { id, action, text: action === 'stop' ? (given ?? '') : text, current, total };
    if (host.onProgress) host.onProgress(update);
    else {
      loading ??= import('./show-progress.js');
      writeQueueOf(host).print(
        loading,
        ({ showProgress }) => showProgress(update, session),
        () => action !== 'advance' && sayPlainly(update.text, session),
      );
    }
    return bar;
  };
  const bar = {
    advance(steps = 1, given?: string) {
      current = Math.max(0, Math.min(current + steps, total ?? 0));
      return report('advance', given);
    },
  } as ProgressBar;
  for (const action of ACTIONS) bar[action] = (given?: string) => report(action, given);
  return bar;
}
