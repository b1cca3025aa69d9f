import type { Readable, Writable } from 'node:stream';
import type { TerminalInfo } from './terminal.js';

/** stdout or stderr. */
export type OutputStream = Writable & { isTTY?: boolean; columns?: number; rows?: number };

/** stdin. */
export type InputStream = Readable & { isTTY?: boolean; setRawMode?(raw: boolean): unknown };

/** Everything a run knows of the process. Pass your own to run a CLI inside another program. */
export interface Host {
  /** The words after the program's name. */
  argv: readonly string[];
  env: Record<string, string | undefined>;
  cwd: string;
  platform: string;
  /** The entry file, from which a manifest or plugin path resolves. */
  entry: string | undefined;
  stdin: InputStream;
  stdout: OutputStream;
  stderr: OutputStream;
  /** Overrides what would be read from the streams and variables. */
  terminal?: Partial<TerminalInfo> | undefined;
  /** Interrupts the run, as Ctrl-C does. */
  signal?: AbortSignal | undefined;
  /** Receives what a handler gives to `output()`, which is then not printed. */
  onOutput?: ((data: unknown) => void) | undefined;
}

const ignore = () => undefined;

// Each stream costs start-up time when it is first read.
const processHost: Host = {
  get argv() {
    return process.argv.slice(2);
  },
  get env() {
    return process.env;
  },
  get cwd() {
    return process.cwd();
  },
  platform: process.platform,
  get entry() {
    return process.argv[1];
  },
  get stdin() {
    return process.stdin;
  },
  get stdout() {
    return process.stdout;
  },
  get stderr() {
    // There is nowhere to report that stderr is closed.
    return process.stderr.off('error', ignore).on('error', ignore);
  },
};

/** Lays each set of overrides over the real process, without reading any of them. */
export function createHost(...layers: (Partial<Host> | undefined)[]): Host {
  const host = {};
  for (const layer of [processHost, ...layers]) {
    for (const [name, field] of Object.entries(Object.getOwnPropertyDescriptors(layer ?? {}))) {
      if (field.get !== undefined || field.value !== undefined)
        Object.defineProperty(host, name, field);
    }
  }
  return host as Host;
}
