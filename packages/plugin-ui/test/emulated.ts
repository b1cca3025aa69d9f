import { PassThrough, Writable } from 'node:stream';
import { createCLI } from '@cleat/core';
import xterm from '@xterm/headless';
import { expect, onTestFinished, vi } from 'vitest';
import { uiPlugin } from '../src/index.js';

export const [UP, DOWN, RIGHT, LEFT, HOME, END] = [...'ABCDHF'].map((key) => `\x1b[${key}`);
export const click = (x, y) => `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;

/** A host whose streams are a terminal emulator, in this process. */
export function emulate({ columns = 60, rows = 14, env = {} } = {}) {
  const emulator = new xterm.Terminal({
    cols: columns,
    rows,
    allowProposedApi: true,
    convertEol: true,
  });
  const abort = new AbortController();
  let raw = '';
  const output = () => {
    const write = (chunk, _encoding, done) => {
      raw += chunk;
      emulator.write(chunk);
      done();
    };
    return Object.assign(new Writable({ write }), { isTTY: true, columns, rows });
  };
  const stdin = Object.assign(new PassThrough(), {
    isTTY: true,
    isRaw: false,
    setRawMode: (isRaw) => Object.assign(stdin, { isRaw }),
  });
  const host = { stdin, stdout: output(), stderr: output(), env, signal: abort.signal };
  emulator.onData((answer) => stdin.write(answer));
  onTestFinished(() => abort.abort());

  const screen = () => {
    const buffer = emulator.buffer.active;
    const line = (_, row) => buffer.getLine(row).translateToString(true).trimEnd();
    return Array.from({ length: buffer.length }, line).join('\n').trimEnd();
  };
  const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });
  const drawn = () => new Promise((resolve) => emulator.write('', resolve));
  return {
    host,
    emulator,
    screen,
    drawn,
    until,
    raw: () => raw,
    type: (keys) => stdin.write(keys),
    sees: (expected) => until(() => expect(screen()).toMatch(expected)),
    shows: (...lines) => until(() => expect(screen()).toBe(lines.join('\n'))),
    async resize(columns, rows) {
      await drawn();
      emulator.resize(columns, rows);
      Object.assign(host.stdout, { columns, rows }).emit('resize');
    },
    expectRestored() {
      expect(stdin.isRaw).toBe(false);
      expect(stdin.listenerCount('data')).toBe(0);
      expect(emulator.buffer.active.type).toBe('normal');
      expect(emulator.modes).toMatchObject({
        mouseTrackingMode: 'none',
        bracketedPasteMode: false,
        wraparoundMode: true,
      });
      expect(raw.lastIndexOf('\x1b[?25h')).toBeGreaterThan(raw.lastIndexOf('\x1b[?25l'));
    },
  };
}

/** Runs a command, or draws an element, at an emulated terminal. */
export function open(subject, { argv = [], config = {}, tui, ...options } = {}) {
  const terminal = emulate(options);
  const root = subject.$$typeof ? { render: () => subject, ...(tui && { tui }) } : subject;
  const cli = createCLI({ name: 'app', root, plugins: [uiPlugin], ...config });
  const exited = cli.run(argv, { host: terminal.host }).then(async (code) => {
    await terminal.drawn();
    return code;
  });
  return { ...terminal, exited };
}

/** Runs a command, or draws an element, with pipes for streams. */
export async function pipe(subject, { argv = [], config = {}, env = {} } = {}) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const root = subject.$$typeof ? { render: () => subject } : subject;
  const cli = createCLI({ name: 'app', root, plugins: [uiPlugin], ...config });
  const seen = { stdout: '', stderr: '' };
  stdout.on('data', (text) => Object.assign(seen, { stdout: seen.stdout + text }));
  stderr.on('data', (text) => Object.assign(seen, { stderr: seen.stderr + text }));
  const code = await cli.run(argv, {
    host: { stdin, stdout, stderr, env: { COLUMNS: '40', ...env } },
  });
  await new Promise(setImmediate);
  return { code, ...seen };
}
