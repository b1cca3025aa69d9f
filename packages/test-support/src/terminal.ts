import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { onTestFinished, TestRunner, vi } from 'vitest';
import { cleanEnv } from './clean-env.js';
import type { ProcessOptions } from './process.js';
import { unprovenOn } from './unproven-on.js';

// Not every macOS has C.UTF-8.
const LANG = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';

export interface TerminalSession {
  /** The emulator, for modes and cell attributes. */
  emulator: xterm.Terminal;
  /** Resolves to the exit code once the program has ended and its output is drawn. */
  exited: Promise<number>;
  /** The lines of the active buffer, scrollback included. */
  screen(): string;
  /** Every byte the program wrote. */
  raw(): string;
  type(keys: string): void;
  resize(columns: number, rows: number): void;
  kill(signal: NodeJS.Signals): void;
  /** Resolves once the screen shows `expected`. */
  waitFor(expected: string | RegExp): Promise<void>;
}

/**
 * Runs a program on a pseudo-terminal, drawn by an emulator, until the current test ends. Where
 * pseudo-terminals are unproven, it skips that test.
 */
export function openTerminal(
  program: string,
  args: string[],
  options: ProcessOptions & { columns?: number; rows?: number } = {},
): TerminalSession {
  TestRunner.getCurrentTest()?.context.skip(unprovenOn('darwin', 'win32'), 'unproven here');
  const { columns: cols = 80, rows = 24, cwd = process.cwd() } = options;
  const emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const env = cleanEnv({ TERM: 'xterm-256color', LANG, ...options.env });
  const pty = spawn(program, args, { name: env.TERM ?? '', cols, rows, cwd, env });
  let raw = '';
  let running = true;
  pty.onData((data) => {
    raw += data;
    emulator.write(data);
  });
  // Shells ask the terminal questions, and wait for the answers.
  emulator.onData((answer) => {
    if (running) pty.write(answer);
  });
  onTestFinished(() => {
    if (running) pty.kill(process.platform === 'win32' ? undefined : 'SIGKILL');
  });

  const screen = () => {
    const buffer = emulator.buffer.active;
    const line = (_: unknown, row: number) => buffer.getLine(row)?.translateToString(true);
    return Array.from({ length: buffer.length }, line).join('\n').trimEnd();
  };
  return {
    emulator,
    screen,
    exited: new Promise((resolve) => {
      pty.onExit(({ exitCode, signal }) => {
        running = false;
        emulator.write('', () => resolve(signal ? 128 + signal : exitCode));
      });
    }),
    raw: () => raw,
    type: (keys) => pty.write(keys),
    resize(columns, newRows) {
      emulator.resize(columns, newRows);
      pty.resize(columns, newRows);
    },
    kill: (signal) => pty.kill(signal),
    waitFor: (expected) =>
      vi.waitFor(
        () => {
          const text = screen();
          const found =
            typeof expected === 'string' ? text.includes(expected) : expected.test(text);
          if (!found) throw new Error(`No ${String(expected)} on the screen:\n${text}`);
        },
        { timeout: 30_000, interval: 10 },
      ),
  };
}
