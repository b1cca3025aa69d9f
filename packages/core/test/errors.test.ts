import {
  argument,
  CleatValidationError,
  CommandExecutionError,
  CommandNotFoundError,
  ConfigLoadError,
  ConfigNotFoundError,
  createCLI,
  Err,
  matchError,
  Ok,
  option,
  Result,
  SchemaError,
  TaggedError,
  toErrorMessage,
  UsageError,
} from '@cleat/core';
import * as better from 'better-result';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { capture, run, runOne } from './harness.js';

class DeployError extends TaggedError('DeployError')() {}
const throwing = (thrown) => ({ handler: () => Promise.reject(thrown) });

describe('a failing handler', () => {
  it.each([
    [new Error('Boom'), 1, 'Error: Boom\n'],
    [new DeployError({ message: 'Down', exitCode: 7, hint: 'Retry.' }), 7, 'Error: Down\nRetry.\n'],
    [Object.assign(new Error('Odd'), { exitCode: 256 }), 1, 'Error: Odd\n'],
    [new UsageError({ message: 'Pick one' }), 2, 'Pick one\n'],
    [
      new CleatValidationError('Bad port', { option: 'port', hint: 'Use 80.' }),
      2,
      'Bad port\nUse 80.\n',
    ],
    [new SchemaError([{ message: 'a' }, { message: 'b' }]), 1, 'Error: a\nb\n'],
    [new Error('\x1b]0;title\x07'), 1, 'Error: \\u001b]0;title\\u0007\n'],
    ['text', 1, 'Error: text\n'],
    [undefined, 1, 'Error: undefined\n'],
    [{ status: 500 }, 1, 'Error: {"status":500}\n'],
  ])('is reported, case %#', async (thrown, code, stderr) => {
    expect(await runOne(throwing(thrown), '')).toMatchObject({ code, stderr, stdout: '' });
  });

  it('includes one that returns Err', async () => {
    const result = await runOne({ handler: () => Err(new Error('No')) }, '');
    expect(result).toMatchObject({ code: 1, stderr: 'Error: No\n' });
  });

  it('shows its stack and causes with --verbose', async () => {
    const { stderr } = await runOne(
      throwing(new Error('Outer', { cause: new Error('Inner') })),
      '--verbose',
    );
    expect(stderr).toMatch(/errors\.test\.ts[\s\S]*Caused by: Error: Inner/);
  });

  it.each([
    ['--json', { name: 'CleatValidationError', issues: [{ name: '--n' }], exitCode: 2 }],
    ['--nope --format=json', { name: 'UsageError', message: 'Unknown option: --nope' }],
    ['--n 1 --json', { name: 'DeployError', message: 'Down', exitCode: 1 }],
  ])('is JSON on stderr for %s', async (line, error) => {
    const command = {
      options: { n: option(z.number()) },
      ...throwing(new DeployError({ message: 'Down' })),
    };
    const { stdout, stderr } = await runOne(command, line);
    expect([stdout, JSON.parse(stderr)]).toMatchObject(['', { error }]);
  });
});

describe('execute', () => {
  const cli = createCLI({ name: 'app' })
    .command({
      name: 'db migrate',
      args: { files: argument(z.array(z.string())) },
      options: {
        dryRun: option(z.boolean()),
        note: option(z.string().optional()),
        steps: option(z.number().default(1)),
      },
      handler: ({ flags, args, positional, output }) => {
        output('inner');
        return { ...flags, ...args, positional };
      },
    })
    .command({ name: 'outer', handler: ({ cli }) => cli.execute('db migrate') })
    .command({ name: 'odd', ...throwing('text') });
  const execute = (path, options = {}) => cli.execute(path, { host: capture().host, ...options });

  it('takes values as data and returns the result', async () => {
    const flags = { 'dry-run': true, note: '--help' };
    expect(await execute('db migrate', { flags, args: { files: ['-x'] } })).toEqual({
      dryRun: true,
      note: '--help',
      steps: 1,
      files: ['-x'],
      positional: ['-x'],
    });
    expect(await execute('db migrate', { positional: ['a'] })).toMatchObject({ files: ['a'] });
  });

  it.each([
    ['db migrat', {}, CommandNotFoundError, { command: 'migrat' }],
    ['db', {}, UsageError, { message: '"db" is a group. Name one of: migrate.' }],
    [
      'db migrate',
      { flags: { step: 1 } },
      UsageError,
      { hint: expect.stringContaining('--steps') },
    ],
    ['db migrate', { args: { toString: 1 } }, UsageError, { exitCode: 2 }],
    [
      'db migrate',
      { flags: { steps: 'x' } },
      CleatValidationError,
      { option: 'steps', value: 'x', command: 'db migrate', expectedType: 'number' },
    ],
    ['odd', {}, CommandExecutionError, { command: 'odd', cause: 'text' }],
  ])('rejects %s with %j', async (path, options, kind, fields) => {
    const error = await execute(path, options).catch((it) => it);
    expect(error).toBeInstanceOf(kind);
    expect(error).toMatchObject(fields);
  });

  it('from a handler shares the streams and the format', async () => {
    expect((await run(cli, 'outer --format yaml')).stdout).toBe('inner\n');
  });
});

describe('errors as values', () => {
  const missing = new ConfigNotFoundError({ message: 'None', searched: ['a'] });

  it('are real errors with a tag', () => {
    const error = new DeployError({ message: 'Down', cause: missing, region: 'eu' });
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({
      name: 'DeployError',
      tag: 'DeployError',
      _tag: 'DeployError',
      region: 'eu',
      cause: missing,
    });
  });

  it('are matched by tag, by this library and by better-result', () => {
    const cases = { ConfigNotFoundError: (error) => error.searched };
    expect([matchError(missing, cases), better.matchError(missing, cases)]).toEqual([['a'], ['a']]);
    const other = new ConfigLoadError({ message: 'Bad', path: 'p' });
    expect(matchError(other, { ...cases, _: (error) => error.path })).toBe('p');
    expect(() => matchError(other, cases)).toThrow(other);
  });

  it('travel in results', async () => {
    expect([Ok(1).isOk(), Ok(undefined).isOk(), Ok(1).isErr(), Err(1).isErr()]).toEqual([
      true,
      true,
      false,
      true,
    ]);
    expect(
      Ok(2)
        .map((n) => n * 2)
        .mapError(String)
        .unwrap(),
    ).toBe(4);
    expect(Ok(2).andThen(Err).mapError(String).error).toBe('2');
    expect([Err(1).unwrapOr(5), Result.isOk(Ok(1))]).toEqual([5, true]);
    expect(() => Err(missing).unwrap()).toThrow(missing);
    expect(Result.try(() => JSON.parse('{')).error).toBeInstanceOf(SyntaxError);
    const failed = await Result.tryPromise({ try: () => Promise.reject(1), catch: (n) => n + 1 });
    expect([Result.isError(failed), failed.error]).toEqual([true, 2]);
  });

  it('always have a message', () => {
    const loop = Object.create(null);
    loop.self = loop;
    const all = [new AggregateError([new Error('a'), 'b']), new TypeError(), Symbol('s'), loop];
    expect(all.map(toErrorMessage)).toEqual([
      'a\nb',
      'TypeError',
      'Symbol(s)',
      'An object that cannot be printed was thrown.',
    ]);
  });
});
