import { StringDecoder } from 'node:string_decoder';
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { ReadStream } from 'node:tty';
import type { HandlerArgs, InputStream } from '@cleat/core';
import { isUnmarkedPaste, markedAsPaste, splitInput } from './split-input.js';

/** How long the rest of a sequence may take to arrive before Escape counts as a key. */
const ESCAPE_MS = 30;
/** Input with shorter gaps than this was sent at once. A paste that has begun may pause longer. */
const [BURST_MS, PASTE_MS] = [20, 100];

/** Whether a stream is a terminal of the system. Any other is written by a program, key for key. */
const isDevice = (stdin: InputStream) => stdin instanceof ReadStream;

/** Drops what was typed while there was no interface to see, but for Ctrl-C. */
export async function dropEarlierKeys({ host: { stdin }, interrupt }: HandlerArgs): Promise<void> {
  if (!isDevice(stdin)) return;
  const drop = (chunk: Buffer | string) => chunk.includes('\u0003') && interrupt();
  const wasRaw = stdin.isRaw;
  stdin.setRawMode(true).on('data', drop).resume();
  await delay(BURST_MS);
  await nextTurn();
  stdin.setRawMode(wasRaw).off('data', drop).pause();
}

/** Reads keys in raw mode, one to a turn of the event loop. Returns how to stop. */
export function readKeys(
  stdin: InputStream,
  onKey: (key: string, pasted?: string) => void,
  onEnd: () => void,
): () => void {
  const decoder = new StringDecoder();
  const queue: (() => void)[] = [];
  let unread = '';
  let burst = '';
  let burstTimer: NodeJS.Timeout | undefined;
  let escapeTimer: NodeJS.Timeout | undefined;
  let turn: NodeJS.Immediate | undefined;

  // Fast typing must find the state that the key before it has left.
  function next() {
    turn = setImmediate(() => {
      const step = queue.shift();
      turn = undefined;
      if (queue.length > 0) next();
      step?.();
    });
  }
  function enqueue(step: () => void) {
    queue.push(step);
    if (!turn) next();
  }
  function flushUnread() {
    const key = unread;
    unread = '';
    enqueue(() => onKey(key));
  }
  function onData(chunk: Buffer | string) {
    const text = decoder.write(chunk);
    if (isUnmarkedPaste(burst) && !isUnmarkedPaste(burst + text)) endBurst();
    burst += text;
    // An Enter waits a moment, since it may be the first line end of a paste.
    if (!isDevice(stdin) || unread !== '' || !/[\r\n]/.test(burst)) endBurst();
    else if (isUnmarkedPaste(burst)) {
      clearTimeout(burstTimer);
      burstTimer = setTimeout(endBurst, PASTE_MS);
    } else burstTimer ??= setTimeout(endBurst, BURST_MS);
  }
  function endBurst() {
    clearTimeout(burstTimer);
    clearTimeout(escapeTimer);
    const isPaste = burstTimer && isUnmarkedPaste(burst);
    const input = unread + (isPaste ? markedAsPaste(burst) : burst);
    [burst, burstTimer] = ['', undefined];
    const { keys, pastes, rest, pasting } = splitInput(input);
    for (const [at, key] of keys.entries()) enqueue(() => onKey(key, pastes.get(at)));
    unread = rest;
    if (rest && !pasting) escapeTimer = setTimeout(flushUnread, ESCAPE_MS);
  }
  const finish = () => enqueue(onEnd);

  const wasRaw = 'isRaw' in stdin && stdin.isRaw === true;
  stdin.setRawMode?.(true);
  stdin.on('data', onData).on('end', finish).on('error', finish).resume();
  if (stdin.readableEnded) finish();
  return () => {
    clearTimeout(burstTimer);
    clearTimeout(escapeTimer);
    // A terminal that has hung up answers with an error, so that listener goes last.
    stdin.setRawMode?.(wasRaw);
    stdin.off('data', onData).off('end', finish).off('error', finish).pause();
    clearImmediate(turn);
  };
}
