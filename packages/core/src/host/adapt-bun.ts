type Methods = Record<string, ((...parts: unknown[]) => void) | undefined>;

const PRINTING =
  'log info debug warn error dir table trace assert group groupCollapsed groupEnd'.split(' ');

/** Makes Bun's output behave as Node's does, which the write queue and `watchStdout` rely on. */
export function adaptBun(): void {
  for (const stream of [process.stdout, process.stderr]) if (!stream.isTTY) writeAtOnce(stream);
  routeConsole();
}

// Bun's console writes straight to the file, past the streams, and hides every failure.
function routeConsole(): void {
  const methods = console as unknown as Methods;
  let routed: Methods | undefined;
  for (const name of PRINTING) {
    // A method that the program has replaced is its own business.
    if (!String(methods[name]).includes('[native code]')) continue;
    methods[name] = (...parts) => {
      // Making a console takes milliseconds, which a plain line need not pay.
      if (!routed && name === 'log' && parts.length === 1 && typeof parts[0] === 'string') {
        process.stdout.write(`${parts[0]}\n`);
        return;
      }
      routed ??= new console.Console(process.stdout, process.stderr) as unknown as Methods;
      routed[name]?.(...parts);
    };
  }
}

// Bun's streams queue what a pipe has no room for, out of sight, and drop it on exit.
function writeAtOnce(stream: NodeJS.WriteStream & { fd: number }): void {
  const { writeSync } = process.getBuiltinModule('node:fs');
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    const encoding = rest.find((it) => typeof it === 'string') as BufferEncoding | undefined;
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
    for (let sent = 0; sent < bytes.length; ) {
      try {
        sent += writeSync(stream.fd, bytes, sent);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') {
          if (stream.listenerCount('error') > 0) stream.emit('error', error);
          break;
        }
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}
