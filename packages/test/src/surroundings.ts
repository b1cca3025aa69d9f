import { Readable, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import type { Host } from '@cleat/core';
import type { TestOptions } from './types.js';

// Whether a test passes must not depend on CI, colour or agent settings of the machine.
const NEEDED =
  /^(path|pathext|home|userprofile|(local)?appdata|systemroot|windir|comspec|te?mp|tmpdir)$/i;

/** The streams and variables of a run. What it writes goes to `record`. */
export function surroundingsFor(
  { env, stdin, terminal }: TestOptions,
  record: (stream: 'stdout' | 'stderr', text: string) => void,
): Pick<Host, 'env' | 'stdin' | 'stdout' | 'stderr'> {
  const recorder = (stream: 'stdout' | 'stderr') => {
    const decoder = new StringDecoder();
    return new Writable({
      write(chunk: Buffer, _encoding, done) {
        record(stream, decoder.write(chunk));
        done();
      },
    });
  };
  const text =
    typeof stdin === 'string' ? stdin : (stdin ?? []).map((line) => `${line}\n`).join('');
  const input = Readable.from([Buffer.from(text)], { objectMode: false });
  const screen = terminal && {
    isTTY: true,
    columns: 80,
    rows: 24,
    ...(terminal === true ? {} : terminal),
  };
  const keyboard = terminal &&
    typeof stdin !== 'string' && { isTTY: true, setRawMode: () => input };
  const needed = Object.entries(process.env).filter(([name]) => NEEDED.test(name));
  return {
    env: { ...Object.fromEntries(needed), ...(terminal ? { NO_COLOR: '1' } : {}), ...env },
    stdin: Object.assign(input, keyboard),
    stdout: Object.assign(recorder('stdout'), screen),
    stderr: recorder('stderr'),
  };
}
