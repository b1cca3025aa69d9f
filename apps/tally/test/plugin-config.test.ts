import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CANCEL, mockPromptResponses, testCLI } from '@cleat/test';
import { openTerminal, tempFolder } from '@cleat/test-support';
import { expect, test } from 'vitest';
import { createTally } from '../src/create-tally.js';

const tally = (cwd, line, options = {}) =>
  testCLI(createTally, line.split(' '), { cwd, env: { XDG_CONFIG_HOME: cwd }, ...options });
const saved = (cwd) => readFileSync(join(cwd, '.tallyrc.json'), 'utf8');

test('init writes the answers, and the other commands then use them', async () => {
  const cwd = tempFolder({ 'a.ts': '1\n2\n', 'b.ts': '1\n', 'c.md': '1\n2\n3\n' });
  await tally(cwd, 'init', { stdin: ['files', '1', '*.md, .tallyrc.json'] });
  expect(JSON.parse(saved(cwd))).toEqual({
    sort: 'files',
    top: 1,
    ignore: ['*.md', '.tallyrc.json'],
  });
  const largest = await tally(cwd, 'largest');
  expect(largest.json()).toMatchObject([{ path: 'a.ts' }]);
  expect(largest.stderr + (await tally(cwd, 'count')).stderr).toBe('');
});

test.each([
  ['*.{md,{txt,log}}, [,b].ts', ['*.{md,{txt,log}}', '[,b].ts'], ['a,b.js', 'a.ts']],
  ['a\\,b.js, {, *.ts', ['a\\,b.js', '{', '*.ts'], ['c.md', 'd.txt']],
  ['', [], ['a,b.js', 'a.ts', 'b.ts', 'c.md', 'd.txt']],
])('the answer %j replaces the saved patterns', async (answer, ignore, left) => {
  const files = ['a,b.js', 'a.ts', 'b.ts', 'c.md', 'd.txt'].map((name) => [`src/${name}`, '1\n']);
  const cwd = tempFolder({ '.tallyrc.json': '{ "ignore": ["a*"] }', ...Object.fromEntries(files) });
  await tally(cwd, 'init --force', { stdin: ['', '', answer] });
  expect(JSON.parse(saved(cwd)).ignore).toEqual(ignore);
  const listed = (await tally(cwd, 'largest src')).json();
  expect(listed.map(({ path }) => basename(path)).sort()).toEqual(left);
});

test('init offers the saved patterns to edit', async () => {
  const cwd = tempFolder({ '.tallyrc.json': '{ "ignore": ["a,b", "*.{md,txt}"] }' });
  const program = join(import.meta.dirname, '..', 'dist', 'cli.js');
  const options = { cwd, env: { XDG_CONFIG_HOME: cwd } };
  const terminal = openTerminal(process.execPath, [program, 'init'], options);
  for (const [question, keys] of [
    ['Replace', 'yes\r'],
    ['Sort', 'fi\r'],
    ['Largest', '\r'],
    ['*.{md,txt}', ', c\r'],
  ]) {
    await terminal.waitFor(question);
    terminal.type(keys);
  }
  expect(await terminal.exited).toBe(0);
  const ignore = ['a\\,b', '*.{md,txt}', 'c'];
  expect(JSON.parse(saved(cwd))).toEqual({ sort: 'files', top: 10, ignore });
});

test('with no one to ask, init takes its flags and defaults', async () => {
  const cwd = tempFolder({ '.tallyrc.yaml': 'top: 3' });
  const { stderr } = await tally(cwd, 'init --ignore a,b', { unattended: true });
  expect(JSON.parse(saved(cwd))).toEqual({ sort: 'lines', top: 3, ignore: ['a,b'] });
  expect(stderr).toContain('.tallyrc.yaml win');
});

test.each([
  ['no one is asked', 'init --top 2', { unattended: true }, false],
  ['the answer is no', 'init --top 2', { stdin: ['n'] }, false],
  ['the answer is yes', 'init', { stdin: ['y', '', '2', ''] }, true],
  ['it is forced', 'init --top 2 --force', { unattended: true }, true],
])('init and an existing file, when %s', async (_, line, options, replaced) => {
  const before = '{ "sort": "files" } // mine';
  const cwd = tempFolder({ '.tallyrc.json': before });
  const { exitCode } = await tally(cwd, line, options);
  expect(exitCode).toBe(replaced ? 0 : 1);
  if (replaced) expect(JSON.parse(saved(cwd))).toEqual({ sort: 'files', top: 2, ignore: [] });
  else expect(saved(cwd)).toBe(before);
});

test('a cancelled init writes nothing', async () => {
  const cwd = tempFolder();
  const { exitCode } = await tally(
    cwd,
    'init',
    mockPromptResponses({ 'Sort languages by': CANCEL }),
  );
  expect(exitCode).toBe(130);
  expect(readdirSync(cwd)).toEqual([]);
});
