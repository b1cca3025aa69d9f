import '@cleat/test/vitest';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { mockShellCommands, testCLI } from '@cleat/test';
import { cleanEnv, findProgram, tempFolder } from '@cleat/test-support';
import { describe, expect, it } from 'vitest';
import { createTally } from '../src/create-tally.js';

const tally = (line, options) => testCLI(createTally, line.split(' '), options);
const project = () => tempFolder({ 'a.ts': '1\n2\n3\n', 'b.md': '1\n', 'docs/c.md': '1\n' });

describe('count', () => {
  it('prints JSON in a pipe', async () => {
    const result = await tally('count', { cwd: project() });
    expect(result.stderr).toBe('');
    expect(result.json()).toEqual({
      total: { files: 3, lines: 5 },
      languages: [
        { language: 'TypeScript', files: 1, lines: 3 },
        { language: 'Markdown', files: 2, lines: 2 },
      ],
    });
  });

  it('prints a sorted table at a terminal', async () => {
    const result = await tally('count --sort files', { cwd: project(), terminal: true });
    expect(result).toContainInStdout(/Markdown +2 +2\nTypeScript +1 +3\nTotal +3 +5\n$/);
  });

  it('takes paths and patterns', async () => {
    const result = await tally('count docs . -i *.ts -i b.md', { cwd: project() });
    expect(result.json().languages).toEqual([{ language: 'Markdown', files: 1, lines: 1 }]);
  });

  it('shows a spinner on a long count', async () => {
    const files = Array.from({ length: 1001 }, (_, n) => [`${n}.txt`, 'x']);
    const cwd = tempFolder(Object.fromEntries(files));
    const result = await tally('count', { cwd });
    expect([result.stderr, result.json().total.files]).toEqual(['Counting\n', 1001]);
  });
});

it('largest lists the longest files', async () => {
  const result = await tally('largest -n 1', { cwd: project() });
  expect(result.json()).toEqual([{ path: 'a.ts', language: 'TypeScript', lines: 3 }]);
});

it.each([
  ['count --sort line', 'Did you mean lines?'],
  ['largest --top 0', '--top'],
  ['count ', 'A path cannot be empty'],
  ['git authors --since yesterday', 'Expected a date'],
  ['git autors', 'authors'],
])('`%s` is bad usage', async (line, mention) => {
  const result = await tally(line, { cwd: tempFolder() });
  expect(result).toHaveExitCode(2);
  expect(result).toContainInStderr(mention);
});

describe('git authors', () => {
  it('orders authors by commits, then by name', async () => {
    const result = await tally('git authors -- --all', {
      cwd: tempFolder({ '--all': '' }),
      ...mockShellCommands(() => '4:C\n3:B\n2:A\n1:B\n'),
    });
    expect(result.commands).toEqual([expect.stringMatching(/^git .*log .* HEAD -- --all$/)]);
    expect(result.json()).toEqual([
      { author: 'B', commits: 2 },
      { author: 'A', commits: 1 },
      { author: 'C', commits: 1 },
    ]);
  });

  it.skipIf(!findProgram('git'))('reads a real repository', async () => {
    const cwd = tempFolder();
    const env = { HOME: cwd, USERPROFILE: cwd, GIT_CEILING_DIRECTORIES: dirname(cwd), LC_ALL: 'C' };
    const authors = (more = '') => tally(`git authors${more}`, { cwd, env, realShell: true });
    const git = (args, extra) =>
      execFileSync('git', args, { cwd, env: cleanEnv({ ...env, ...extra }) });

    const outside = await authors();
    expect(outside).toHaveExitCode(1);
    expect(outside).toContainInStderr('not a git repository');
    git(['init', '--quiet', '--initial-branch=main']);
    expect((await authors()).json()).toEqual([]);

    for (const [name, year] of [
      ['Early é', 2020],
      ['Late', 2024],
    ]) {
      writeFileSync(join(cwd, `${year}.txt`), '');
      git(['add', '.']);
      const identity = ['-c', `user.name=${name}`, '-c', 'user.email=test@example.com'];
      git([...identity, 'commit', '-m', 'Add'], { GIT_COMMITTER_DATE: `${year}-06-01T00:00:00Z` });
    }
    expect((await authors(' --since 2022-01-01')).json()).toEqual([{ author: 'Late', commits: 1 }]);
    expect((await authors(' 2020.txt')).json()).toEqual([{ author: 'Early é', commits: 1 }]);
    expect((await authors(' --since 2100-01-01')).json()).toEqual([]);

    // The newest commit has the oldest date, and deletes a file.
    git(['rm', '2020.txt']);
    git(
      ['-c', 'user.name=Slow: clock', '-c', 'user.email=test@example.com', 'commit', '-m', 'Cut'],
      {
        GIT_COMMITTER_DATE: '2019-06-01T00:00:00Z',
      },
    );
    expect((await authors(' --since 2022-01-01')).json()).toEqual([{ author: 'Late', commits: 1 }]);
    expect((await authors(' 2020.txt')).json()).toEqual([
      { author: 'Early é', commits: 1 },
      { author: 'Slow: clock', commits: 1 },
    ]);
    for (const path of ['nope', '202[4].txt']) {
      const missing = await authors(` . ${path}`);
      expect(missing).toHaveExitCode(2);
      expect(missing).toContainInStderr(`now or in the history: ${path}`);
    }
  });
});
