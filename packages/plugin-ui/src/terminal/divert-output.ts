import { Console } from 'node:console';
import { StringDecoder } from 'node:string_decoder';
import type { Host, OutputStream } from '@cleat/core';

type Write = (chunk: string | Uint8Array, ...rest: unknown[]) => boolean;
const CONSOLE_METHODS = ['log', 'info', 'debug', 'warn', 'error', 'table', 'dir'] as const;

export interface Diversion {
  /** Writes past the diversion. */
  write(text: string, stream?: 'stdout' | 'stderr'): void;
  stop(): void;
}

/** Hands over what others write to the terminal, which would otherwise land inside the frame. */
export function divertOutput(
  host: Host,
  receive: (text: string, stream: 'stdout' | 'stderr') => void,
): Diversion {
  const undo: (() => void)[] = [];
  let stopped = false;

  function divert(name: 'stdout' | 'stderr') {
    const stream: OutputStream = host[name];
    const target = stream as { write: Write };
    const original = target.write;
    const decoder = new StringDecoder();
    const diverted: Write = (chunk, ...rest) => {
      if (stopped) return original.call(stream, chunk, ...rest);
      receive(typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk)), name);
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
    if (stream.isTTY && (name === 'stdout' || stream !== host.stdout)) target.write = diverted;
    // Someone may have wrapped this in turn, and will put it back.
    undo.push(() => {
      if (target.write === diverted) target.write = original;
    });
    return original.bind(stream);
  }
  const stderr = divert('stderr');
  const stdout = divert('stdout');

  // Bun's console does not write through the process's streams.
  if (process.versions.bun && host.stdout === process.stdout) {
    const streamed = new Console(host.stdout, host.stderr);
    for (const name of CONSOLE_METHODS) {
      const original: unknown = Reflect.get(console, name);
      Reflect.set(console, name, Reflect.get(streamed, name));
      undo.push(() => Reflect.set(console, name, original));
    }
  }
  return {
    write(text, stream) {
      if (text) (stream === 'stderr' ? stderr : stdout)(text);
    },
    stop() {
      stopped = true;
      for (const step of undo) step();
    },
  };
}
