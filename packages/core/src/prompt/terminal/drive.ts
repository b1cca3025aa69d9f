import { PassThrough, type Readable, type Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { PromptCancelledError } from '../../errors/classes.js';
import type { Session } from '../../execution/session.js';
import type { InputStream } from '../../host/host.js';
import { liveLinesOf } from '../../spinner/live-lines.js';

/** What a Clack prompt is constructed with. */
export interface Streams {
  input: Readable;
  output: Writable;
  signal: AbortSignal;
}

/** A Clack prompt, and a say in which keys reach it. */
export interface Widget {
  prompt: { state: string; prompt(): Promise<unknown> };
  /** Returns the key to pass on, or nothing. */
  translate?: (key: string) => string | undefined;
  /** Settles once the answer that was just entered has been judged. */
  judged?: () => Promise<unknown> | undefined;
}

export const CTRL_D = '\x04';
const CTRL_C = '\x03';
const CTRL_Z = '\x1a';
const ESCAPE = '\x1b';
const KEY = new RegExp(`${ESCAPE}(?:\\[[\\d;]*[@-~]|O.|[^${ESCAPE}])?|\\r\\n|.`, 'gsu');

const turns = new WeakMap<InputStream, Promise<unknown>>();
/** Keys that were typed or pasted past the end of one prompt, for the next. */
const typedAhead = new WeakMap<InputStream, string[]>();

/** Gives a widget the terminal until it is submitted. Prompts asked at once take turns. */
export function drive(session: Session, create: (streams: Streams) => Widget): Promise<void> {
  const { host } = session;
  const run = () => liveLinesOf(host).paused(() => takeTurn(session, create));
  const turn = (turns.get(host.stdin) ?? Promise.resolve()).then(run);
  // A cancellation also ends the prompts that were waiting, and none that come later.
  const forget = () => turns.get(host.stdin) === turn && turns.delete(host.stdin);
  turns.set(host.stdin, turn);
  turn.then(forget, forget);
  return turn;
}

async function takeTurn(session: Session, create: (streams: Streams) => Widget): Promise<void> {
  const { host, lifetime } = session;
  const { stdin, stderr } = host;
  const checkInterruption = lifetime.closing ? () => undefined : lifetime.throwIfInterrupted;
  checkInterruption();
  // Clack gets keys one at a time, so that none is lost while an answer is being judged.
  const input = new PassThrough();
  const abort = new AbortController();
  const { prompt, translate, judged } = create({ input, output: stderr, signal: abort.signal });
  const isOpen = () => prompt.state !== 'submit' && prompt.state !== 'cancel';
  const cancel = () => isOpen() && abort.abort();
  const keys = typedAhead.get(stdin) ?? [];
  typedAhead.set(stdin, keys);
  const decoder = new TextDecoder();
  let feeding = false;

  async function feed() {
    feeding = true;
    while (keys.length > 0 && isOpen()) {
      const typed = keys.shift() ?? '';
      const key = translate ? translate(typed) : typed;
      // A key that submits, such as `y`, is often followed by an Enter meant for the same prompt.
      if (key === '\r' && typed !== '\r' && keys[0] === '\r') keys.shift();
      if (key && key !== CTRL_Z) input.emit('data', key === CTRL_D ? CTRL_C : key);
      if (prompt.state === 'validating') await judged?.()?.then(() => setImmediate());
    }
    feeding = false;
  }
  function onData(chunk: Uint8Array | string) {
    const text = typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
    for (const [key] of text.matchAll(KEY)) keys.push(key.replace(/\r?\n/, '\r'));
    if (!feeding) void feed();
    else if (text.includes(CTRL_C)) cancel();
  }
  const release = () => {
    cancel();
    stdin.off('data', onData).off('end', cancel).off('error', cancel).pause();
    stdin.setRawMode?.(false);
  };

  const undo = [lifetime.onInterrupt(cancel), lifetime.onEnd(release), release];
  try {
    stdin.setRawMode?.(true);
    stdin.on('data', onData).on('end', cancel).on('error', cancel).resume();
    const closed = prompt.prompt();
    if (stdin.readableEnded) cancel();
    void feed();
    await closed;
  } finally {
    for (const step of undo) step();
  }
  checkInterruption();
  if (prompt.state === 'submit') return;
  keys.length = 0;
  throw new PromptCancelledError();
}
