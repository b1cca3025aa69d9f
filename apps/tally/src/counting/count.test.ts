import { execFileSync } from 'node:child_process';
import { linkSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { findProgram, tempFolder, unprovenOn } from '@cleat/test-support';
import { describe, expect, it } from 'vitest';
import { count, largest, scan } from '../index.js';

async function listed(cwd, paths = ['.'], ignore = []) {
  const found = [];
  for await (const { path } of scan(paths, { cwd, ignore })) found.push(path.replaceAll(sep, '/'));
  return found.sort();
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('lines', () => {
  it.each([
    ['an empty file', '', 0],
    ['a last line with no newline', 'a\nb', 2],
    ['a last line with one', 'a\nb\n', 2],
    ['CRLF', 'a\r\nb\r\n', 2],
    ['a byte-order mark alone', '\ufeff', 0],
    ['Latin-1', Buffer.from('é\nè', 'latin1'), 2],
    ['UTF-16 LE', utf16('a\r\n\u0a05\u0100\u010a'), 2],
    ['UTF-16 BE', utf16('a\n\u0100\u0a05\n').swap16(), 2],
    ['several blocks', 'line\n'.repeat(200_000), 200_000],
    ['several blocks of UTF-16', utf16('line\n'.repeat(100_000)), 100_000],
  ])('of %s', async (_, content, lines) => {
    const cwd = tempFolder({ 'a.txt': content });
    expect((await count(['.'], { cwd })).total).toEqual({ files: 1, lines });
  });
});

describe('a report', () => {
  const files = {
    'a.ts': '1\n2\n3\n',
    'b.MD': '1\n',
    'c.md': '1\n',
    Makefile: '1\n',
    'logo.png': '\x89PNG\0\n',
  };

  it.each([
    ['lines', ['TypeScript', 'Markdown', 'Makefile']],
    ['files', ['Markdown', 'Makefile', 'TypeScript']],
    ['language', ['Makefile', 'Markdown', 'TypeScript']],
  ])('sorts by %s and skips binary files', async (sort, order) => {
    const report = await count(['.'], { cwd: tempFolder(files), sort });
    expect(report.languages.map(({ language }) => language)).toEqual(order);
    expect(report.total).toEqual({ files: 4, lines: 6 });
  });

  it('of the largest keeps the top', async () => {
    expect(await largest(['.'], { cwd: tempFolder(files), top: 1 })).toEqual([
      { path: 'a.ts', language: 'TypeScript', lines: 3 },
    ]);
  });
});

describe('the walk', () => {
  const repo = {
    '.gitignore': '*.log\n/top.txt\nbuild/\nsrc/gen\n',
    'src/.gitignore': '\ufeff!keep.log\r\n!gen\r\nlocal.txt\r\n',
    ...Object.fromEntries(
      [
        'a.log',
        'C.LOG',
        'top.txt',
        'local.txt',
        'build/x.js',
        'src/top.txt',
        'src/keep.log',
        'src/b.log',
        'src/local.txt',
        'src/gen/g.ts',
        'src/gen/g.log',
        'src/build',
        'src/..c',
      ].map((path) => [path, 'x']),
    ),
  };

  it.skipIf(!findProgram('git')).each(['.', 'src'])('finds in %s what Git finds', async (path) => {
    const cwd = tempFolder(repo);
    const git = (...args) =>
      execFileSync('git', ['-c', 'core.ignorecase=false', ...args], { cwd, encoding: 'utf8' });
    git('init', '-q');
    const expected = git('ls-files', '--others', '--exclude-per-directory=.gitignore', path);
    expect(await listed(cwd, [path])).toEqual(expected.trim().split('\n').sort());
  });

  it('reads an ignored path that is named', async () => {
    const cwd = tempFolder({ ...repo, '.git/info/exclude': 'src\n', 'build/y.log': 'x' });
    expect(await listed(cwd, ['build', 'a.log'])).toEqual(['a.log', 'build/x.js']);
    expect(await listed(cwd)).toEqual(['.gitignore', 'C.LOG', 'local.txt']);
  });

  it('skips the patterns that it is given, also outside the working directory', async () => {
    const cwd = tempFolder({
      '.gitignore': utf16('*.log'),
      'a.log': '',
      'a/b.md': '',
      'a/c.ts': '',
      'd/e.ts': '',
    });
    expect(await listed(cwd, ['.'], ['*.md', 'd', '.*'])).toEqual(['a/c.ts']);
    expect(await listed(join(cwd, 'd'), ['../a'], ['*.md'])).toEqual(['../a/c.ts']);
  });

  it.skipIf(unprovenOn('win32'))('counts a file once, through overlaps and links', async () => {
    const cwd = tempFolder({ 'src/a.ts': 'x' });
    linkSync(join(cwd, 'src', 'a.ts'), join(cwd, 'hard.ts'));
    symlinkSync(cwd, join(cwd, 'src', 'loop'), 'junction');
    const paths = ['.', 'src', join('src', 'a.ts'), join('src', 'loop')];
    expect((await count(paths, { cwd })).total).toEqual({ files: 1, lines: 1 });
  });

  it.skipIf(process.platform !== 'linux')(
    'says why it skips a name that is not UTF-8',
    async () => {
      const cwd = tempFolder({ 'a.ts': 'x' });
      const odd = Buffer.concat([Buffer.from(`${cwd}/caf`), Buffer.from([0xe9])]);
      writeFileSync(odd, 'x');
      const skipped = [];
      const { total } = await count(['.'], { cwd, onUnreadable: (_, why) => skipped.push(why) });
      expect([total.files, skipped]).toEqual([1, ['its name is not valid UTF-8']]);
    },
  );

  it('names a missing path', async () => {
    await expect(count(['.', 'nope'], { cwd: tempFolder() })).rejects.toThrow(
      'No such file or folder: nope',
    );
  });

  it('stops when it is aborted', async () => {
    const signal = AbortSignal.abort(new Error('Stop'));
    await expect(
      count(['.'], { cwd: tempFolder({ a: 'x' }), signal, onUnreadable() {} }),
    ).rejects.toThrow('Stop');
  });
});
