import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { openTerminal, runNode, tempFolder } from '@cleat/test-support';
import { expect, test, vi } from 'vitest';
import { createTally } from '../src/create-tally.js';

const app = join(import.meta.dirname, '..');
const project = () =>
  tempFolder({
    'big.ts': 'x\n'.repeat(1200),
    'small.ts': 'x\n',
    'notes.md': 'x\n'.repeat(600),
  });

/** The built program, in a folder that has no node_modules. */
function bundle() {
  const folder = tempFolder({ 'package.json': '{ "type": "module" }' });
  cpSync(join(app, 'dist'), folder, { recursive: true });
  return folder;
}

test('browse shows the languages and their files', async () => {
  const options = { cwd: project(), columns: 41, rows: 9 };
  const terminal = openTerminal(process.execPath, [join(bundle(), 'cli.js'), 'browse'], options);
  await terminal.waitFor(
    /1,801 lines in 3 files\s+❯ TypeScript 1,201 █{20} *\n +Markdown +600 █{10}\s/,
  );
  terminal.type('j\r');
  await terminal.waitFor(/Markdown +600 lines in 1 file\s+Lines +File\s+600 +notes\.md/);
  terminal.type('\x1b');
  await terminal.waitFor('❯ Markdown');
  terminal.resize(31, 7);
  await terminal.waitFor(/^ tally[^❯]*1,201 █{10} *\n ❯ Markdown +600 █{5}\s+↑↓[^❯]*$/);
  terminal.type('k\r');
  await terminal.waitFor(/1,200 +big\.ts\s+1-1 of 2/);
  terminal.type('q');
  expect(await terminal.exited).toBe(0);
  expect(terminal.screen()).toBe('');
});

test('React is loaded only to draw: without it, browse in a pipe prints what count does', async () => {
  const [folder, cwd] = [bundle(), project()];
  const withReact = readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => file.endsWith('.js') && readFileSync(file, 'utf8').includes('"react.'));
  expect(withReact).not.toEqual([]);
  for (const file of withReact) rmSync(file);

  const tally = (...words) => runNode([join(folder, 'cli.js'), ...words], { cwd });
  const [count, browse, help] = await Promise.all([
    tally('count'),
    tally('browse'),
    tally('--help'),
  ]);
  expect(JSON.parse(count.stdout).total).toEqual({ files: 3, lines: 1801 });
  expect(browse).toEqual(count);
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining('browse') });
});

test('the arrow keys open and close a language, and --ignore leaves files out', async () => {
  const tty = () => Object.assign(new PassThrough(), { isTTY: true });
  const [stdin, stdout, cwd] = [tty(), tty(), project()];
  const host = { stdin, stdout, stderr: new PassThrough(), cwd, env: { XDG_CONFIG_HOME: cwd } };
  let drawn = '';
  stdout.on('data', (text) => {
    drawn += stripVTControlCharacters(String(text));
  });
  const exited = createTally().run(['browse', '--ignore', 'small.ts'], { host });
  for (const [keys, expected] of [
    ['', '1,800 lines in 2 files'],
    ['j\x1b[C', 'notes.md'],
    ['\x1b[D', '❯ Markdown'],
    ['k\r', '1,200 lines in 1 file'],
  ]) {
    drawn = '';
    stdin.write(keys);
    await vi.waitFor(() => expect(drawn).toContain(expected), { timeout: 30_000 });
  }
  stdin.write('q');
  expect(await exited).toBe(0);
});
