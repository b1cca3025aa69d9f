import { decode } from '@toon-format/toon';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { runOne } from './harness.js';

const rows = [
  { name: '公開', size: 1200 },
  { name: 'a|b', size: 7 },
];
const print = async (data, line = '', settings = {}, command = {}) =>
  (await runOne({ handler: ({ output }) => output(data), ...command }, line, settings)).stdout;
const terminal = { terminal: true };

describe('output()', () => {
  it.each([
    [rows, '', {}, '[{"name":"公開","size":1200},{"name":"a|b","size":7}]\n'],
    [rows, '', terminal, 'name  size\n────  ────\n公開  1200\na|b      7\n'],
    [rows, '--format md', {}, '| name | size |\n| --- | ---: |\n| 公開 | 1200 |\n| a\\|b | 7 |\n'],
    [rows, '--format toon', {}, '[2]{name,size}:\n  公開,1200\n  a|b,7\n'],
    [{ a: 'no' }, '--format yaml', {}, 'a: "no"\n'],
    [{ a: 1 }, '--json', terminal, '{\n  "a": 1\n}\n'],
    [{ a: 1, b: { c: ['x', 'y'] } }, '', terminal, 'a: 1\nb:\n  c:\n    x\n    y\n'],
    [
      { a: '<b>*x*', l: ['- 1', '2. x'] },
      '--format md',
      {},
      '- **a**: \\<b\\>\\*x\\*\n\n## l\n\n- \\- 1\n- 2\\. x\n',
    ],
    ['two\r\nlines', '', terminal, 'two\nlines\n'],
    ['text', '', {}, '"text"\n'],
    [undefined, '', {}, 'null\n'],
    [
      [2n, new Set([1]), new Map([['a', 1]]), new Date(0), new Error('x')],
      '',
      {},
      '["2",[1],{"a":1},"1970-01-01T00:00:00.000Z",{"name":"Error","message":"x"}]\n',
    ],
  ])('prints case %#', async (data, line, settings, expected) => {
    expect(await print(data, line, settings)).toBe(expected);
  });

  it.each([
    [{ defaultFormat: 'yaml' }, '', {}, 'a: 1\n'],
    [{ defaultFormat: 'yaml' }, '--json', {}, '{"a":1}\n'],
    [{ outputPolicy: 'agent-only' }, '', terminal, ''],
    [{ outputPolicy: 'agent-only' }, '', {}, '{"a":1}\n'],
    [{ outputPolicy: 'agent-only' }, '--format yaml', terminal, 'a: 1\n'],
  ])('follows %j given %j', async (command, line, settings, expected) => {
    expect(await print({ a: 1 }, line, settings, command)).toBe(expected);
  });

  it('keeps its place, and its data, while its formatter loads', async () => {
    const handler = ({ output, host }) => {
      const data = { n: 1 };
      output(data);
      data.n = 2;
      host.stderr.write('between\n');
      output(data);
      throw new Error('last');
    };
    const { both } = await runOne({ handler }, '--no-color', terminal);
    expect(both).toBe('n: 1\nbetween\nn: 2\nError: last\n');
  });

  it('makes one YAML document a call', async () => {
    const { stdout } = await runOne(
      { handler: ({ output }) => [1, 2].forEach(output) },
      '--format yaml',
    );
    expect(parseAllDocuments(stdout).map((it) => it.toJS())).toEqual([1, 2]);
  });

  it.each([
    ['json', JSON.parse],
    ['yaml', parse],
    ['toon', decode],
    ['md', undefined],
    ['text', undefined],
  ])('as %s prints no control character and loses nothing', (format, read) => {
    const text = fc.string({
      unit: fc.constantFrom(...'a1 :"\\\n\r\t\0\x1b\x7f\x85\x9b\u202e\u2066é😀'),
    });
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ key: text }), { minLength: 1, maxLength: 3 }),
        async (data) => {
          const stdout = await print(data, `--format ${format}`);
          expect(stdout).not.toMatch(/[^\n\t\P{Cc}]|[\u202e\u2066]/u);
          if (read) expect(read(stdout)).toEqual(data);
        },
      ),
      { seed: 20, numRuns: 100 },
    );
  });
});

describe('the context', () => {
  it.each([
    ['', {}, false, false],
    ['', {}, true, true],
    ['', { NO_COLOR: '1' }, true, false],
    ['', { NO_COLOR: '' }, true, true],
    ['', { TERM: 'dumb' }, true, false],
    ['', { FORCE_COLOR: '1' }, false, true],
    ['', { FORCE_COLOR: '0' }, true, false],
    ['--no-color', { FORCE_COLOR: '1' }, true, false],
  ])('has colours for %j, %j, terminal %s: %s', async (line, env, terminal, on) => {
    const { got } = await runOne({}, line, { env, terminal });
    expect([got.colors.red('x'), got.terminal.supportsColor]).toEqual([
      on ? '\x1b[31mx\x1b[39m' : 'x',
      on,
    ]);
  });

  it('keeps an outer colour after an inner one', async () => {
    const { colors } = (await runOne({}, '', terminal)).got;
    const text = colors.red(`${colors.blue('a')}b`);
    expect([text, colors.strip(text)]).toEqual([
      '\x1b[31m\x1b[34ma\x1b[39m\x1b[31mb\x1b[39m',
      'ab',
    ]);
  });

  it('tells of the run and the terminal', async () => {
    const settings = { terminal: true, columns: 50, cwd: 'here', env: { CI: '1' } };
    expect(
      (await runOne({ tui: { image: { width: 3 } } }, 'x --verbose', settings)).got,
    ).toMatchObject({
      cwd: 'here',
      env: { CI: '1' },
      agent: false,
      format: 'text',
      formatExplicit: false,
      image: { mode: 'auto', width: 3 },
      terminal: { width: 50, isCI: true, isInteractive: false },
      runtime: { args: ['x', '--verbose'], command: '', outputFormat: 'text', verbose: true },
    });
    expect((await runOne({}, '--json')).got).toMatchObject({ agent: true, formatExplicit: true });
  });
});
