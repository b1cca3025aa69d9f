import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { findProgram, openTerminal, tempFolder } from '@cleat/test-support';
import { describe, expect, it, vi } from 'vitest';

const app = fileURLToPath(new URL('fixtures/terminal-app.js', import.meta.url));
const bun = join(
  dirname(createRequire(import.meta.url).resolve('bun/package.json')),
  'bin/bun.exe',
);
const bash = process.platform === 'win32' ? undefined : findProgram('bash');

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const cursorOf = ({ emulator }) => [emulator.buffer.active.cursorX, emulator.buffer.active.cursorY];
const showsCursor = ({ emulator }) => !emulator._core.coreService.isCursorHidden;

describe.each([
  ['Node', process.execPath],
  ['Bun', bun],
])('at a terminal, on %s', (_, runtime) => {
  const open = (...words) => openTerminal(runtime, [app, ...words]);
  function inBash(line) {
    const env = { PS1: '$ ', RUNTIME: runtime, APP: app, HISTFILE: '' };
    const terminal = openTerminal(bash, ['--norc', '-i'], { env, cwd: tempFolder() });
    terminal.type(`"$RUNTIME" "$APP" ${line}\r`);
    return terminal;
  }

  it('a paste answers nothing, whether or not the terminal marks it', async () => {
    const terminal = open('ask', 'text', 'password', 'confirm');
    await terminal.waitFor('Message?');
    terminal.type('Fix login\ryou can retry\r');
    await terminal.waitFor('Fix login you can retry');
    terminal.type('\r');
    await terminal.waitFor('Key?');
    expect(terminal.emulator.modes.bracketedPasteMode).toBe(true);
    terminal.type('\x1b[200~a\tb\rc\r\x1b[201~\r');
    await terminal.waitFor('Delete the branch?');
    terminal.type('no\r');
    await terminal.waitFor('answers ["Fix login you can retry","a\\tb\\nc",false]');
    expect(terminal.emulator.modes.bracketedPasteMode).toBe(false);
  });

  it('keys from before a question is drawn are dropped', async () => {
    const done = join(tempFolder(), 'done');
    const terminal = open('spin', done);
    await terminal.waitFor('Copying');
    terminal.type('\ry');
    // The pseudo-terminal takes keys in the background.
    await setTimeout(200);
    writeFileSync(done, '');
    await terminal.waitFor('Delete the branch?');
    terminal.type('n\r');
    await terminal.waitFor('answers [false]');
  });

  it('the cursor is at the caret, also after the terminal narrows', async () => {
    const terminal = open('ask', 'text');
    await terminal.waitFor('Message?');
    await until(() => expect(cursorOf(terminal)).toEqual([3, 2]));
    terminal.type('日本語🇯🇵\x7f\x1b[D');
    await until(() => expect(cursorOf(terminal)).toEqual([7, 2]));
    await until(() => expect(showsCursor(terminal)).toBe(true));
    terminal.resize(30, 24);
    terminal.type('x'.repeat(25));
    await terminal.waitFor(/^. *\n. {2}Message\? *\n. {2}日本x{22} *\n. {2}xxx語 *\n.$/);
    await until(() => expect(cursorOf(terminal)).toEqual([6, 3]));
  });

  it.skipIf(!bash).each(['shell', 'spawn'])(
    'what a child of %s asks stays above a spinner',
    async (how) => {
      const terminal = openTerminal(runtime, [app, 'child', how], { rows: 5 });
      await terminal.waitFor('Go on?');
      const steps = () => Number(/(\d+)\/1000000/.exec(terminal.screen())?.[1]);
      const asked = await vi.waitUntil(steps, { timeout: 30_000, interval: 10 });
      await until(() => expect(steps()).toBeGreaterThan(asked + 8));
      await terminal.waitFor(/^Is this host known\?\n.*abc\nGo on\? \n. Cloning\n.*Waiting$/);
      terminal.type('yes\r');
      expect(await terminal.exited).toBe(0);
      expect(terminal.screen()).toMatch(/abc\nGo on\? yes\n(got yes\n)?✓ Cloned$/);
    },
  );

  it.skipIf(!bash)('Ctrl-Z suspends a prompt and the pager, and fg brings them back', async () => {
    const terminal = inBash('ask text pager');
    await terminal.waitFor('Message?');
    terminal.type('ab\x1a');
    await terminal.waitFor(/Stopped.*\n\$ ?$/);
    await until(() => expect(showsCursor(terminal)).toBe(true));
    terminal.type('fg\r');
    await terminal.waitFor(/fg\n.*Message\?\n. {2}ab\n/s);
    terminal.type('c\r');
    await terminal.waitFor('1-23/5000');
    terminal.type(' \x1a');
    await terminal.waitFor(/abc\s+.*Stopped.*\n\$ ?$/);
    terminal.type('fg\r');
    await terminal.waitFor('24-46/5000');
    terminal.type('q');
    await terminal.waitFor('answers ["abc",null]');
  });

  it.skipIf(!bash).each(['waiting', 'shell'])('Ctrl-Z suspends a spinner (%s)', async (how) => {
    const done = join(tempFolder(), 'done');
    const terminal = inBash(`spin '${done}' ${how}`);
    await terminal.waitFor('Copying');
    await setTimeout(200);
    terminal.type('\x1a');
    await terminal.waitFor(/Stopped.*(\n.*)?\n\$ ?$/);
    await until(() => expect(showsCursor(terminal)).toBe(true));
    terminal.type('fg\r');
    await terminal.waitFor(/\$ fg\n.*Copying/s);
    writeFileSync(done, '');
    await terminal.waitFor(new RegExp(`\\$ fg\n[^⠀-⣿]*${how}\n✓ Worked\n.\n. {2}Delete`));
  });
});
