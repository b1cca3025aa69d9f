import { PassThrough } from 'node:stream';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  defineCittyPlugin,
  defineCommand,
  fromCitty,
  parseArgs,
  renderUsage,
  runCommand,
  runMain,
  showUsage,
} from '../../src/citty/index.js';
import { createCLI } from '../../src/index.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function program() {
  const log = [];
  const note = (text) => () => log.push(text);
  const build = defineCommand({
    meta: { name: 'build', description: 'Build it', alias: 'b' },
    args: {
      entry: { type: 'positional', description: 'Where to start' },
      outDir: { type: 'string', alias: 'o', default: 'dist', valueHint: 'folder' },
      mode: { type: 'enum', options: ['dev', 'prod'] },
      minify: { type: 'boolean', default: true, negativeDescription: 'Keep it readable' },
    },
    run({ args, rawArgs, data }) {
      const { entry, outDir, mode, minify, _ } = args;
      log.push({ entry, outDir, mode, minify, _, rawArgs });
      return data ? `built in ${data.cwd}` : 'built';
    },
  });
  const main = defineCommand({
    meta: async () => ({ name: 'site', version: '1.2.3', description: 'A site' }),
    args: { cwd: { type: 'string', description: 'Work here' } },
    plugins: [defineCittyPlugin({ name: 'p', setup: note('plugin'), cleanup: note('unplug') })],
    setup: ({ args }) => log.push(`setup ${args.cwd}`),
    subCommands: {
      build: async () => build,
      secret: { meta: { hidden: true }, run: () => Promise.reject(new Error('Disk \x1b[2Jfull')) },
    },
  });
  return { log, main, build };
}

async function runProgram(command, line, options) {
  vi.stubEnv('FORCE_COLOR', '0');
  const seen = { stdout: '', stderr: '', code: undefined };
  const into = (name, end) => (text) => {
    seen[name] += text + end;
  };
  vi.spyOn(console, 'log').mockImplementation(into('stdout', '\n'));
  vi.spyOn(console, 'error').mockImplementation(into('stderr', '\n'));
  vi.spyOn(process.stderr, 'write').mockImplementation(into('stderr', ''));
  vi.spyOn(process, 'exit').mockImplementation((code) => {
    seen.code = code;
  });
  await runMain(command, { rawArgs: line.split(' ').filter(Boolean), ...options });
  return seen;
}

it('lets no flag reach a prototype', () => {
  const args = parseArgs(['--__proto__.x=1', '--__proto__=1', '--no-__proto__'], {});
  expect(Object.getPrototypeOf(args)).toBe(Object.prototype);
  expect({}).not.toHaveProperty('x');
});

describe('help and errors', () => {
  it('lists visible commands, and only the built-in flags that work', async () => {
    const { stdout, code } = await runProgram(program().main, '--help');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Usage: site <command>.*A site \(v1\.2\.3\).*build, b +Build it/s);
    expect(stdout.match(/--[a-z]+/g)).toEqual(['--cwd', '--version', '--help', '--help']);
    expect(stdout).not.toContain('secret');
  });

  it('shows every part of an argument', async () => {
    vi.stubEnv('FORCE_COLOR', '0');
    const { main, build } = program();
    const page = await renderUsage(build, main);
    expect(page.replace(/ +/g, ' ').split('\n')).toEqual(
      expect.arrayContaining([
        'Usage: site build [options] <entry>',
        ' <entry> Where to start',
        ' -o, --out-dir <folder> (default: dist)',
        ' --mode <value> (choices: dev, prod)',
        ' --no-minify Keep it readable',
      ]),
    );
    const print = vi.spyOn(console, 'log').mockReturnValue();
    await showUsage(build, main);
    expect(print.mock.calls).toEqual([[page]]);
    expect((await runProgram(main, 'b -h')).stdout).toBe(`${page}\n`);
  });

  it('shows usage for a wrong line on stderr', async () => {
    expect(await runProgram(program().main, 'build')).toEqual({
      stdout: '',
      stderr: expect.stringMatching(
        /^Usage: site build.*Missing required positional argument: ENTRY\n$/s,
      ),
      code: 1,
    });
  });

  it.each([false, true])('shows a stack only with --verbose (strict: %s)', async (strict) => {
    const { stderr, code } = await runProgram(program().main, 'secret', { strict });
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Error: Disk .*full\n$/);
    expect(stderr).not.toContain('\x1b');
    const verbose = await runProgram(program().main, 'secret --verbose', { strict });
    expect(verbose.stderr).toContain('citty.test.ts');
  });
});

describe('strict', () => {
  it.each([
    ['build a --out-dri x', 'Did you mean --out-dir?'],
    ['biuld', 'Did you mean build?'],
    ['build a b', 'Unexpected argument: b'],
    ['build a -o', '-o needs a value'],
    ['build a --minify=banana', 'Expected true or false'],
    ['build a --no-mode', 'takes a value'],
    ['build a --mode test', '--mode'],
    ['build a --json', 'Unknown option: --json'],
    ['help', 'Unknown command: help'],
    ['build', '<entry>'],
    ['', 'No command specified'],
  ])('refuses "%s" before any hook', async (line, message) => {
    const { main, log } = program();
    const seen = await runProgram(main, line, { strict: true });
    expect(seen).toEqual({ stdout: '', stderr: expect.stringContaining(message), code: 2 });
    expect(log).toEqual([]);
  });

  it("takes a parent's option after the sub-command, and keeps rawArgs as typed", async () => {
    const { main, log } = program();
    const rawArgs = ['--cwd', 'here', '--minify=0', '--', '-a'];
    await runCommand(main, { rawArgs: ['b', ...rawArgs], strict: true });
    const built = { entry: '-a', outDir: 'dist', minify: false, _: ['-a'], rawArgs };
    expect(log).toEqual(['plugin', 'setup here', built, 'unplug']);
  });

  it("rejects with citty's codes", async () => {
    const run = (...rawArgs) => runCommand(program().main, { rawArgs, strict: true });
    await expect(run('nope')).rejects.toMatchObject({
      name: 'CLIError',
      code: 'E_UNKNOWN_COMMAND',
    });
    await expect(run('build')).rejects.toMatchObject({ name: 'CLIError', code: 'EARG' });
  });
});

describe('fromCitty', () => {
  const host = () => ({ stdout: new PassThrough(), stderr: new PassThrough(), cwd: '/site' });
  const mount = async (command, config) =>
    createCLI({ name: 'app', ...config }).command(await fromCitty(command));

  it('runs inside the hooks of its parents, with surplus words in args._', async () => {
    const { main, log } = program();
    const line = 'site --cwd here b a more --no-minify -o out'.split(' ');
    expect(await (await mount(main)).run(line, { host: host() })).toBe(0);
    const rawArgs = ['--cwd=here', '--outDir=out', '--no-minify', 'a', 'more'];
    const built = { entry: 'a', outDir: 'out', minify: false, _: ['a', 'more'], rawArgs };
    expect(log).toEqual(['plugin', 'setup here', built, 'unplug']);
  });

  it("takes values from a plugin's source and from execute, and returns the result", async () => {
    const { main, log } = program();
    const source = (name) => (name === 'mode' ? { value: 'prod', source: 'a file' } : undefined);
    const plugins = [{ name: 'source', prepare: (run) => run.addValueSource(source) }];
    const cli = await mount(main, { plugins });
    const given = { args: { entry: '--help' }, flags: { outDir: '--no-x' }, host: host() };
    expect(await cli.execute('site build', given)).toBe('built in /site');
    expect(log[2]).toMatchObject({ entry: '--help', outDir: '--no-x', mode: 'prod' });
  });

  it('is described like any other command', async () => {
    const cli = createCLI({ name: 'app' });
    await cli.load({ web: () => fromCitty(program().main, { strict: true }) });
    const described = await cli.describe({ path: 'web build' });
    expect(described).toMatchObject({
      description: 'Build it',
      aliases: ['b'],
      args: [{ name: 'entry', required: true }],
    });
    expect(described.options.slice(0, 4)).toMatchObject([
      { flag: '--out-dir', aliases: ['-o'], default: 'dist', required: false },
      { flag: '--mode', choices: ['dev', 'prod'] },
      { flag: '--minify', takesValue: false },
      { flag: '--cwd', origin: 'inherited' },
    ]);
  });

  it('runs the default sub-command of a root', async () => {
    const { main, log } = program();
    const cli = createCLI({ root: await fromCitty({ ...main, default: 'b' }) });
    expect(await cli.run(['a', '--mode', 'dev'], { host: host() })).toBe(0);
    expect(log[2]).toMatchObject({ entry: 'a', mode: 'dev' });
  });

  it('never moves a value to another positional', async () => {
    const optional = { type: 'positional', required: false };
    const args = { rest: optional, second: { ...optional, default: '2' }, third: optional };
    const cli = await mount({ meta: { name: 'x' }, args, run: (it) => it.args._ });
    expect(await cli.execute('x', { args: { rest: '1' } })).toEqual(['1']);
    expect(await cli.execute('x', { args: { rest: '1', third: '3' } })).toEqual(['1', '2', '3']);
    await expect(cli.execute('x', { args: { third: '3' } })).rejects.toThrow('<rest> is needed');
  });
});
