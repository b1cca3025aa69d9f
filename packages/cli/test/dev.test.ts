import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNode, tempFolder, unprovenOn } from '@cleat/test-support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startProgram } from '../src/dev/start-program.js';
import { bin, projectFolder } from './project-folder.js';
import { startCleat } from './run-cleat.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

it('runs once with the arguments, the debugger and the exit code', async () => {
  const root = projectFolder({
    'src/cli.ts': 'console.log(process.argv.slice(2) as string[]); process.exitCode = 3;',
  });
  const args = ['dev', '--no-watch', '--inspect', '--port', '0', '--', 'a b', '--help'];
  expect(await runNode([bin, ...args], { cwd: root })).toMatchObject({
    code: 3,
    stdout: "[ 'a b', '--help' ]\n",
    stderr: expect.stringMatching(/^Debugger listening on ws:\/\/127\.0\.0\.1:/),
  });
  expect(readdirSync(root)).toEqual(['package.json', 'src']);
});

it('lets the program finish its cleanup after Ctrl-C, on Windows too', async () => {
  const cwd = tempFolder();
  const code = `process.on('SIGINT', () => {});
    fs.writeFileSync('ready', '');
    setInterval(() => fs.existsSync('cleaned') && process.exit(5), 10);`;
  const running = startProgram(['-e', code], cwd, process.env);
  await until(() => expect(existsSync(join(cwd, 'ready'))).toBe(true));
  const stopped = running.stop('SIGINT');
  writeFileSync(join(cwd, 'cleaned'), '');
  await stopped;
  expect(await running.exited).toBe(5);
});

it.skipIf(unprovenOn('darwin'))(
  'runs again on each change, through a syntax error, one run at a time',
  async () => {
    const root = projectFolder({
      'runs.log': '',
      'lib/word.ts': "export default 'one';",
      'src/cli.ts': `import { appendFileSync } from 'node:fs';
      import word from '../lib/word.js';
      process.on('SIGTERM', () => { appendFileSync('runs.log', '-'); process.exit(); });
      appendFileSync('runs.log', word);
      if (word !== 'three') setInterval(() => {}, 1000);`,
    });
    const stop = new AbortController();
    const { seen, finished } = startCleat(root, ['dev'], { signal: stop.signal });
    onTestFinished(() => stop.abort());
    const log = () => readFileSync(join(root, 'runs.log'), 'utf8');
    const save = (code) => writeFileSync(join(root, 'lib/word.ts'), code);

    await until(() => expect(log()).toBe('one'));
    save('export default = ;');
    await until(() => expect(seen.stderr).toMatch(/lib[\\/]word\.ts:1.*Waiting for a change/s));
    save("export default 'three';");
    await until(() => expect(seen.stderr).toContain('Exited with code 0'));
    // Windows ends a process without telling it.
    expect(log()).toMatch(process.platform === 'win32' ? /^one(three)+$/ : /^one-(three-?)+$/);

    stop.abort();
    expect((await finished).code).toBe(130);
    expect(readdirSync(root)).toEqual(['lib', 'package.json', 'runs.log', 'src']);
  },
);
