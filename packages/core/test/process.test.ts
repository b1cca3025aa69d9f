import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cleanEnv, findProgram, openTerminal, start, unprovenOn } from '@cleat/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const app = fileURLToPath(new URL('fixtures/process-app.js', import.meta.url));
const caller = fileURLToPath(new URL('fixtures/caller-app.js', import.meta.url));
const bun = join(
  dirname(createRequire(import.meta.url).resolve('bun/package.json')),
  'bin/bun.exe',
);
const windows = process.platform === 'win32';
const sh = windows || unprovenOn('darwin') ? undefined : findProgram('sh');

function launch(runtime, ...args) {
  const started = start(runtime, [app, ...args]);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

const inShell = (runtime, line) => ['-c', `app() { "$0" "$APP" "$@"; }; ${line}`, runtime];
const env = { APP: app };

describe.each([
  ['Node', process.execPath],
  ['Bun', bun],
])('on %s', (_, runtime) => {
  const run = (...args) => launch(runtime, ...args).finished;

  it.each(['throw', 'exit'])('a slow reader gets every byte before %s', async (how) => {
    const { child, finished, waitFor } = launch(runtime, 'flood', how);
    child.stdout.pause();
    await waitFor('ready');
    await vi.waitUntil(() => child.stdout.readableLength > 0, 30_000);
    child.stdout.resume();
    const { code, stdout } = await finished;
    expect([code, stdout.length]).toEqual([1, 1024 * 1024]);
  });

  it.skipIf(!sh).each(['yielding', 'busy'])('a %s loop into head ends quietly', async (how) => {
    const line = `(app endless ${how}; echo "exit $?" >&2) | head -n 1`;
    const result = await start(sh, inShell(runtime, line), { env }).finished;
    expect(result).toMatchObject({ stdout: 'y\n', stderr: 'exit 0\n' });
  });

  it.skipIf(!existsSync('/dev/full'))('a failed write fails the run', () => {
    const full = openSync('/dev/full', 'w');
    onTestFinished(() => closeSync(full));
    const options = { stdio: ['ignore', full, 'pipe'], env: cleanEnv() };
    const { status, stderr } = spawnSync(runtime, [app, 'print'], options);
    expect([status, String(stderr)]).toEqual([1, expect.stringContaining('Could not write')]);
  });

  it.skipIf(!sh).each(['return', 'exit'])('output keeps its order up to %s', async (how) => {
    const { stdout } = await start(sh, inShell(runtime, `app order ${how} 2>&1`), { env }).finished;
    expect(stdout).toBe('one\ntwo\nthree\nfour\nfive\n');
  });

  it.each([
    [['never'], /^cleanup\nError: The command never finished.*\n$/],
    [['stray', 'reject'], /^cleanup\nError: stray\n$/],
    [['stray', 'throw'], /^cleanup\nError: .*JSON.*\n$/],
  ])('%j cleans up and fails', async (args, stderr) => {
    expect(await run(...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(stderr) });
  });

  it.concurrent.each([
    // Bun cannot tell that nothing else is open, and gives the caller two seconds.
    [runtime === bun ? 'cancel brief' : 'cancel slow', 130],
    ['cancel leak', 130],
    ['cancel leak brief', 130],
    ['cancel leak slow runner', 0],
    ['deaf', 130],
    ['deaf brief', 130],
  ])('after "%s", run resolves, and the process ends with %i', async (words, code) => {
    const result = await start(runtime, [caller, ...words.split(' ')]).finished;
    expect(result).toMatchObject({ code, stdout: 'code 130\nfinally\n', stderr: '' });
  });

  it.skipIf(windows)('after a signal, run resolves', async () => {
    const { child, finished, waitFor } = start(runtime, [caller, 'signal', 'brief']);
    await waitFor('ready');
    child.kill('SIGTERM');
    expect(await finished).toMatchObject({ code: 143, stdout: 'code 143\nfinally\n' });
  });

  it.skipIf(windows)('SIGTERM aborts the signal, and cleanup can use the shell', async () => {
    const { child, finished, waitFor } = launch(runtime, 'polite');
    await waitFor('ready');
    child.kill('SIGTERM');
    expect(await finished).toMatchObject({
      code: 143,
      stdout: 'cleanup\n',
      stderr: 'ready\nstopping\n',
    });
  });

  it.skipIf(!sh)('Ctrl-C during a spinner cleans up once and stops the chain', async () => {
    const line = 'trap : INT; app check && echo next; echo "exit $?"';
    const terminal = openTerminal(sh, inShell(runtime, line), { env, columns: 40 });
    await terminal.waitFor(/a line\n. Checking/);
    terminal.type('\x03');
    await terminal.exited;
    expect(terminal.screen().replace('^C', '')).toBe('a line\ncleanup\nexit 130');
    expect(terminal.raw().lastIndexOf('\x1b[?25h')).toBeGreaterThan(
      terminal.raw().lastIndexOf('\x1b[?25l'),
    );
  });

  it.skipIf(!sh)('a prompt is visible while stdout is captured', async () => {
    const terminal = openTerminal(sh, inShell(runtime, 'x=$(app init); echo "got [$x]"'), { env });
    await terminal.waitFor('Name?');
    terminal.type('Ada\r');
    await terminal.waitFor('got [Ada]');
  });
});

describe('on Node', () => {
  const node = process.execPath;

  it("a run loads the prompts' library only if it uses it", async () => {
    const loadsClack = async (command) => {
      const { stderr } = await start(node, [app, command], { env: { NODE_DEBUG: 'esm' } }).finished;
      return stderr.includes('node_modules/@clack/');
    };
    expect([await loadsClack('print'), await loadsClack('order')]).toEqual([false, true]);
  });

  it.skipIf(windows)('a stuck cleanup is ended after the grace', async () => {
    const { child, finished, waitFor } = launch(node, 'deaf', 'stuck');
    await waitFor('ready');
    child.kill('SIGINT');
    expect(await finished).toMatchObject({ code: 130, stderr: 'ready\ncleanup\n' });
  });

  it.skipIf(windows)('a second signal exits without waiting for the first', async () => {
    const { child, finished, waitFor } = launch(node, 'deaf', 'stuck');
    await waitFor('ready');
    child.kill('SIGINT');
    await waitFor('cleanup');
    child.kill('SIGTERM');
    expect((await finished).code).toBe(143);
  });

  it('prompts do not wait on an open pipe', async () => {
    const { code, stdout, stderr } = await launch(node, 'unattended').finished;
    expect([code, stdout]).toEqual([2, 'app\n']);
    expect(stderr).toContain('"Delete everything?"');
  });

  it.skipIf(!sh).each([
    ['app init < /dev/null', 'Pass --name'],
    ['export CI=1; app unattended', /^app\nCannot ask "Delete everything\?"/],
  ])('`%s` at a terminal does not wait', async (line, expected) => {
    const terminal = openTerminal(sh, inShell(node, line), { env });
    expect(await terminal.exited).toBe(2);
    expect(terminal.screen()).toMatch(expected);
  });

  it('a long select fits a terminal of 30 by 8', async () => {
    const terminal = openTerminal(node, [app, 'pick'], { columns: 30, rows: 8 });
    for (let row = 1; row <= 20; row++) {
      await terminal.waitFor(new RegExp(`[●>] row-${row} [^]*${row}/20`));
      expect(terminal.screen().match(/Which/g)).toHaveLength(1);
      expect(terminal.emulator.buffer.active.baseY).toBe(0);
      terminal.type('\x1b[B');
    }
    terminal.type('\x03');
    expect(await terminal.exited).toBe(130);
    expect(terminal.screen()).toMatch(/Cancelled$/);
  });
});
