import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openTerminal, start, unprovenOn } from '@cleat/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const app = fileURLToPath(new URL('../fixtures/shell-app.js', import.meta.url));
const bun = join(
  dirname(createRequire(import.meta.url).resolve('bun/package.json')),
  'bin/bun.exe',
);
const windows = process.platform === 'win32';

function launch(runtime, ...args) {
  const started = start(runtime, [app, ...args]);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

describe.each([
  ['Node', process.execPath],
  ['Bun', bun],
])('on %s', (_, runtime) => {
  it.skipIf(windows)('a child that a signal kills has failed', async () => {
    expect(await launch(runtime, 'crash').finished).toMatchObject({ code: 137, stdout: '' });
  });

  it('cat reads the stdin of the process', async () => {
    const { child, finished } = launch(runtime, 'cat');
    child.stdin.end('piped');
    expect(await finished).toMatchObject({ code: 0, stdout: 'piped' });
  });

  it.skipIf(windows)('a signal stops a cat that waits for input', async () => {
    const { child, finished, waitFor } = launch(runtime, 'cat');
    await waitFor('ready');
    child.kill('SIGTERM');
    expect((await finished).code).toBe(143);
  });

  it('a program that reads nothing leaves a pipe to the next', async () => {
    const line = 'echo data | ("$NODE" -e 0 && "$NODE" -e "process.stdin.pipe(process.stdout)")';
    expect(await launch(runtime, 'line', line).finished).toMatchObject({ stdout: 'data\n' });
  });
});

describe('on Node', () => {
  const node = process.execPath;

  it('every interpolated value reaches the program as one argument', async () => {
    const values = ['', 0, '*', '~', 'a b', '$(x);é', 'C:\\app\\new', 'a\nb', ['x', 'y z']];
    const { stdout } = await launch(node, 'echo', JSON.stringify(values)).finished;
    expect(JSON.parse(stdout)).toEqual(['é', ...values.flat().map(String)]);
  });

  it('a child reads the stdin of the process', async () => {
    const { child, finished } = launch(node, 'relay');
    child.stdin.end('piped');
    expect((await finished).stdout).toBe('piped');
  });

  it.skipIf(unprovenOn('darwin', 'win32'))('an interactive child gets the terminal', async () => {
    await openTerminal(node, [app, 'editor']).waitFor('true');
  });

  it.skipIf(windows)('a signal stops children and their children', async () => {
    const { child, finished, waitFor } = launch(node, 'parent');
    await waitFor('waits');
    child.kill('SIGINT');
    const { code, stdout } = await finished;
    expect([code, stdout]).toEqual([130, expect.stringMatching(/^pid \d+ waits\n$/)]);
    const state = () => spawnSync('ps', ['-o', 'stat=', '-p', stdout.split(' ')[1]]).stdout;
    await vi.waitFor(() => expect(String(state())).toMatch(/^(Z.*)?\s*$/), 30_000);
  });
});
