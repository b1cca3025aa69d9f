import { stripVTControlCharacters } from 'node:util';
import * as real from 'citty';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as ours from '../../src/citty/index.js';
import { argsDefs, build, lines, plans, snapshot } from './programs.js';

afterEach(() => vi.restoreAllMocks());

async function outcome(work) {
  try {
    return { value: await work() };
  } catch ({ name, code, message, cause }) {
    return { name, code, message: stripVTControlCharacters(message), causes: cause?.map?.(String) };
  }
}

/** What `runMain` prints and how it exits. Help pages are stood in for by who they are about. */
async function main(citty, command, rawArgs, options = {}) {
  const printed = [];
  let exit = 0;
  vi.spyOn(console, 'log').mockImplementation((text) => printed.push(text));
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.spyOn(process, 'exit').mockImplementation((code) => {
    exit = code;
  });
  const showUsage = async (cmd, parent) =>
    printed.push(['usage', cmd.meta.name, parent?.meta.name]);
  await citty.createMain(command)({ rawArgs, showUsage, ...options });
  return { printed, exit };
}

const program = (args = {}, meta = { version: '1.2.3' }) => ({
  meta: { name: 'app', ...meta },
  args,
  run: () => console.log('ran app'),
  subCommands: {
    serve: {
      meta: { name: 'serve', alias: 's' },
      args: { host: { type: 'string', alias: 'h' } },
      run: ({ args }) => console.log(`served ${args.host}`),
    },
    db: async () => ({
      meta: { name: 'db' },
      subCommands: { seed: { meta: { name: 'seed' }, run: () => Promise.reject(new Error('no')) } },
    }),
  },
});

describe('gives what citty gives', () => {
  it('exports everything that citty does', () => {
    expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(real)));
  });

  it('parseArgs, on generated arguments and lines', async () => {
    const property = fc.asyncProperty(argsDefs, lines(), async (defs, words) => {
      const parse = (citty) => outcome(() => snapshot(citty.parseArgs(words, defs)));
      expect(await parse(ours)).toEqual(await parse(real));
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('runCommand, on generated programs and lines', async () => {
    const reached = new Set();
    const property = fc.asyncProperty(
      plans(2),
      lines(['build', 'test', 'b', 't']),
      async (plan, rawArgs) => {
        const run = async (citty) => {
          const log = [];
          const end = await outcome(() => citty.runCommand(build(plan, log), { rawArgs, data: 7 }));
          return { log, end };
        };
        const expected = await run(real);
        expect(await run(ours)).toEqual(expected);
        reached.add(expected.end.code ?? expected.end.message ?? 'success');
        for (const [label, hook] of expected.log) reached.add(`${label}:${hook}`);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
    const ends = ['success', 'EARG', 'E_NO_COMMAND', 'E_UNKNOWN_COMMAND', 'E_DEFAULT_CONFLICT'];
    expect([...reached]).toEqual(
      expect.arrayContaining([...ends, 'Multiple cleanup errors', 'build:run', 'test p1:cleanup']),
    );
  });

  it.each([
    ...[
      '',
      '--help',
      '-h',
      '--version',
      '-v',
      '-v --other',
      's',
      'serve --help',
      'nope --help',
    ].map((it) => [it]),
    ...['db', 'db --help', 'db seed', 'db seed -h', 'db nope', '--help db', 'nope'].map((it) => [
      it,
    ]),
    ['--version', {}, {}],
    ['-v', { verbose: { type: 'boolean', alias: 'v' } }],
    ['--version', { verbose: { type: 'boolean', alias: 'v' } }],
    ['--version', { version: { type: 'string' } }],
    ['-h', { help: { type: 'boolean' } }],
    ['-h', { human: { type: 'boolean', alias: ['h'] } }],
    ['', { token: { type: 'string', required: true } }],
  ])('runMain: app %s %j', async (line, ...parts) => {
    const run = (citty) => main(citty, program(...parts), line.split(' ').filter(Boolean));
    expect(await run(ours)).toEqual(await run(real));
  });

  it('imports a sub-command after its parent is set up, and none of its siblings', async () => {
    const run = async (citty) => {
      const log = [];
      const load = (name) => () => {
        log.push(`load ${name}`);
        throw new Error('broken');
      };
      const command = {
        setup: () => log.push('setup'),
        subCommands: { a: load('a'), b: load('b') },
      };
      return [await outcome(() => citty.runCommand(command, { rawArgs: ['b'] })), log];
    };
    expect(await run(ours)).toEqual(await run(real));
  });

  it.each([
    ['b', 'b'],
    ['x', 'a'],
    ['y', 'b'],
  ])('settles the contested word %s', async (word, winner) => {
    for (const citty of [real, ours]) {
      const run = vi.fn();
      const sub = (name, alias) => ({ meta: { alias }, run: () => run(name) });
      const subCommands = { a: sub('a', ['b', 'x']), b: sub('b', ['x', 'y']) };
      await citty.runCommand({ subCommands }, { rawArgs: [word] });
      expect(run.mock.calls).toEqual([[winner]]);
    }
  });
});

// Each row stands in the table of differences in docs/migrating.md.
describe('differs from citty', () => {
  const defs = {
    out: { type: 'string', alias: ['o', 'output'] },
    force: { type: 'boolean', alias: 'f' },
    'no-cache': { type: 'boolean' },
  };

  it.each([
    ['-2 -0.5', '_', [], ['-2', '-0.5']],
    ['-o=dist', 'out', '=dist', 'dist'],
    ['-f=false', 'force', true, false],
    ['--out a --output b', 'out', 'a', 'b'],
    ['--no-cache', 'no-cache', undefined, true],
    ['--no-cache', 'cache', false, false],
    ['--_ x', '_', undefined, ['x']],
  ])('%s: args.%s', async (line, key, theirs, mine) => {
    const read = async (citty) =>
      (await outcome(() => citty.parseArgs(line.split(' '), defs)[key])).value;
    expect([await read(real), await read(ours)]).toEqual([theirs, mine]);
  });

  it.each([
    ['serve -h localhost', ['served localhost', 'ran app']],
    ['-- --help', ['ran app']],
    ['-fo dist serve', ['served undefined', 'ran app']],
    ['toString', [['usage', 'app', undefined]]],
  ])('app %s', async (line, printed) => {
    const run = (citty) =>
      main(citty, program(defs), line.split(' '), {
        showUsage: (cmd, parent) => console.log(['usage', cmd.meta?.name, parent?.meta.name]),
      });
    expect((await run(ours)).printed).toEqual(printed);
    expect((await run(real)).printed).not.toEqual(printed);
  });
});
