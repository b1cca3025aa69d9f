import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { findProgram, openTerminal, tempFolder } from '@cleat/test-support';
import { expect, test } from 'vitest';

const app = join(import.meta.dirname, 'fixtures', 'app.js');
const sh = process.platform === 'win32' ? undefined : findProgram('sh');

// Node resets the terminal's line settings as it exits, so raw mode is tested in commands.test.tsx.
test.skipIf(!sh).each([
  ['a return', 'lq', [], /^logged\ncleaned up\nexit 0$/],
  ['a throw in a component', 't', [], /^cleaned up\n.*broken component\nexit 1$/],
  ['process.exit', 'x', [], /^exit 7$/],
  ['Ctrl-C', '\x03', [], /^cleaned up\nexit 130$/],
  ['SIGTERM', '', [], /^cleaned up\nexit 143$/],
  ['SIGTERM without a CLI', '', ['alone'], /exit 143$/],
])('a real terminal is restored after %s', async (_, keys, args, expected) => {
  const script = 'before=$(stty -g); "$@"; echo "exit $?"; test "$before" = "$(stty -g)"';
  const terminal = openTerminal(sh, ['-c', script, 'sh', process.execPath, app, ...args], {
    env: { NODE_ENV: 'production' },
  });
  await terminal.waitFor(/ready \d+\./);
  const { buffer } = terminal.emulator;
  expect([buffer.active.type, terminal.emulator.modes.mouseTrackingMode]).toEqual([
    'alternate',
    'vt200',
  ]);
  if (keys) terminal.type(keys);
  else process.kill(Number(/ready (\d+)/.exec(terminal.screen())[1]), 'SIGTERM');

  expect(await terminal.exited).toBe(0);
  expect(terminal.screen()).toMatch(expected);
  expect([buffer.active.type, terminal.emulator.modes.mouseTrackingMode]).toEqual([
    'normal',
    'none',
  ]);
  expect(terminal.raw().lastIndexOf('\x1b[?25h')).toBeGreaterThan(
    terminal.raw().lastIndexOf('\x1b[?25l'),
  );
});

test('early keys and pastes answer no form', async () => {
  const cwd = tempFolder();
  const env = { NODE_ENV: 'production' };
  const terminal = openTerminal(process.execPath, [app, 'form'], { cwd, env });
  await terminal.waitFor('loading');
  terminal.type('\r');
  // The pseudo-terminal takes keys in the background.
  await setTimeout(200);
  writeFileSync(join(cwd, 'go'), '');
  await terminal.waitFor('(1/3)');
  terminal.type('Fix login\ryou can retry\r');
  await terminal.waitFor(/\(1\/3\)\s+Fix login you can retry/);
  terminal.type('\r');
  await terminal.waitFor('(2/3)');
  terminal.type('a\tb\rc\r');
  await terminal.waitFor(/\(2\/3\)\s+•{5}/);
  terminal.type('\r');
  await terminal.waitFor('(3/3)');
  terminal.type('\x1b[200~k\r\x1b[201~\r');
  await terminal.waitFor(
    '{"text":"Fix login you can retry","password":"a\\tb\\nc","confirm":false}',
  );
});

test('the built entry imports nothing but core and its own plain code', () => {
  const files = new Set([join(import.meta.dirname, '..', 'dist', 'index.js')]);
  const packages = new Set();
  for (const file of files) {
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from|^import) ?"([^"]+)"/gm)) {
      if (name.startsWith('.')) files.add(join(file, '..', name));
      else packages.add(name);
    }
  }
  expect([...packages]).toEqual(['@cleat/core']);
});
