import { StringDecoder } from 'node:string_decoder';
import type { InputStream } from '@cleat/core';
import { splitInput } from './split-input.js';

/** How long the rest of a sequence may take to arrive before Escape counts as a key. */
const ESCAPE_MS = 30;

/** Reads keys in raw mode, one to a turn of the event loop. Returns how to stop. */
export function readKeys(
  stdin: InputStream,
  onKey: (key: string) => void,
  onEnd: () => void,
): () => void {
  const decoder = new StringDecoder();
  const queue: (() => void)[] = [];
  let unread = '';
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
    clearTimeout(escapeTimer);
    const { keys, rest, pasting } = splitInput(unread + decoder.write(chunk));
    for (const key of keys) enqueue(() => onKey(key));
    unread = rest;
    if (rest && !pasting) escapeTimer = setTimeout(flushUnread, ESCAPE_MS);
  }
  const finish = () => enqueue(onEnd);

  const wasRaw = 'isRaw' in stdin && stdin.isRaw === true;
  stdin.setRawMode?.(true);
  stdin.on('data', onData).on('end', finish).on('error', finish).resume();
  if (stdin.readableEnded) finish();
  return () => {
    clearTimeout(escapeTimer);
    // A terminal that has hung up answers with an error, so that listener goes last.
    stdin.setRawMode?.(wasRaw);
    stdin.off('data', onData).off('end', finish).off('error', finish).pause();
    clearImmediate(turn);
  };
}
