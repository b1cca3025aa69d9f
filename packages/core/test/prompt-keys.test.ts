import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { createCLI } from '@cleat/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { capture } from './harness.js';

const [UP, DOWN, RIGHT, LEFT, HOME, END] = [...'ABCDHF'].map((letter) => `\x1b[${letter}`);
const [PAGE_UP, PAGE_DOWN] = ['\x1b[5~', '\x1b[6~'];
const marked = (text) => `\x1b[200~${text}\x1b[201~`;

/** Asks at injected streams, at which `script` has been sent ahead. */
function open(ask, script = '') {
  const stdin = Object.assign(new PassThrough(), { isTTY: true });
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const { host, seen } = capture({ terminal: true, stdin, signal: stop.signal });
  stdin.write(script);
  const root = { handler: ({ prompt }) => ask(prompt) };
  const answer = createCLI({ root }).execute('', { host });
  answer.catch(() => undefined);
  const shown = () => stripVTControlCharacters(seen.stderr);
  return {
    answer,
    shown,
    type: (keys) => stdin.write(keys),
    end: (keys) => stdin.end(keys),
    sees: (text) => vi.waitFor(() => expect(shown()).toMatch(text), { timeout: 30e3, interval: 2 }),
  };
}

const items = Array.from({ length: 5000 }, (_, n) => `item-${n + 1}`);
const text = (p) => p('?');
const select = (p) => p.select('?', { options: items });
const multiselect = (p) => p.multiselect('?', { options: items });

describe.each([
  ['a marked paste', marked],
  ['an unmarked paste', (pasted) => pasted],
])('%s', (_, paste) => {
  it.each([
    ['text', text, 'Fix login\ryou can retry\r', 'retry', '!\r', 'Fix login you can retry!'],
    ['a password', (p) => p.password('?'), 'a\tb\r\n\r\nc\r\n', /(\S)\1{5}/, '\r', 'a\tb\n\nc'],
    ['lines', (p) => p('?', { multiline: true }), 'a\r\tbc\r', 'bc', 'd\x04', 'a\n\tbc\nd'],
    ['a limit', (p) => p('?', { charLimit: 2 }), 'a\rb\r', '3/2', '\r\x7f\x7f\r', 'a'],
    ['a confirm', (p) => p.confirm('?'), 'y\ryes\r', 'Answer y or n', '\r', false],
    ['a select', select, 'item\r4999\r', '1/1 ', '\x7f8\r', 'item-4998'],
    ['a multiselect', multiselect, '- 4999\r \r', '1/1 ', '\x15\r', []],
  ])('does not answer %s', async (_, ask, pasted, result, keys, expected) => {
    const { answer, sees, type } = open(ask);
    await sees('?');
    type(paste(pasted));
    await sees(result);
    type(keys);
    expect(await answer).toEqual(expected);
  });

  it('is one paste if it arrives a character at a time', async () => {
    const { answer, sees, type } = open((p) => p.password('?'));
    await sees('?');
    for (const character of paste('ab\rcd\r')) type(character);
    await sees(/(\S)\1{4}/);
    type('\r');
    expect(await answer).toBe('ab\ncd');
  });
});

it('a marked paste of one line does not answer, and none closes the pager', async () => {
  const ask = async (p) => [await p('?'), await p.pager(items.join('\n')), await p('?')];
  const script = `${marked('a\r')}b\r${marked('q')}qc\r`;
  expect(await open(ask, script).answer).toEqual(['ab', undefined, 'c']);
});

it('a long paste is kept whole', async () => {
  const key = 'é🇯🇵 0123456789\n'.repeat(10_000);
  expect(await open((p) => p.password('?'), `${marked(`${key}\n`)}\r`).answer).toBe(key);
});

it('Ctrl-C leaves a paste whose end never comes', async () => {
  const { answer, sees, type } = open(text);
  await sees('?');
  type('\x1b[200~a');
  type('\x03');
  await expect(answer).rejects.toMatchObject({ exitCode: 130 });
});

it.each([
  [text, 'Ada\r', 'Ada'],
  [(p) => p.confirm('?'), 'y', true],
])('an answer counts if the input ends right after it (%#)', async (ask, keys, expected) => {
  const { answer, sees, end } = open(ask);
  await sees('?');
  end(keys);
  expect(await answer).toBe(expected);
});

describe('a confirm', () => {
  const ask = async (p) => [await p.confirm('?'), await p('Name?', { default: 'skipped' })];

  it.each([
    [['y', '\r'], true],
    [['y', 'e', 's', '\r'], true],
    [['YES\r'], true],
    [['n', 'o', '\r'], false],
    [['y'], true],
    [['you can\r', '\r'], false],
  ])('takes %j as one answer', async (presses, expected) => {
    const { answer, sees, type } = open(ask);
    await sees('?');
    for (const keys of presses) {
      type(keys);
      await setTimeout(50);
    }
    await sees('Name?');
    type('Ada\r');
    expect(await answer).toEqual([expected, 'Ada']);
  });

  it.each(['y', 'y\r', 'yes\r'])('takes %j from a script as one answer', async (keys) => {
    expect(await open(ask, `${keys}eve\r`).answer).toEqual([true, 'eve']);
  });
});

it.each([
  ['a🇯🇵\x7f', 'a'],
  ['🇯🇵🇫🇷👨‍👩‍👧e\u0301\x7f\x7f\x7f', '🇯🇵'],
  [`🇯🇵👍🏽${LEFT}a${HOME}\x1b[3~${RIGHT}b`, 'ab👍🏽'],
  ['one two \x17three\x01\x04\x05!', 'ne three!'],
  ['src/a.ts\x1b\x7fjs\x1bb\x1b[1;5D\x1bdb', 'src/b.js'],
  ['one two\x02\x02\x02\x0b\x01\x19\x1bf\x06\x15x', 'x'],
])('the keys %j give %j', async (keys, expected) => {
  expect(await open(text, `${keys}\r`).answer).toBe(expected);
});

it.each([
  ['\r', 'ab'],
  ['c\r', 'abc'],
  ['\x15\r', ''],
])('%j turns an initial value into %j', async (keys, expected) => {
  expect(await open((p) => p('?', { initialValue: 'ab' }), keys).answer).toBe(expected);
});

describe('a list', () => {
  const few = ['Zoë', { value: 'x', disabled: true }, 'jazz', 'Kit', 'kitten'].reverse();
  const short = (p) => p.select('?', { options: few });

  it.each([
    [select, END, 'item-5000'],
    [select, `${END}${HOME}${UP}${UP}`, 'item-4999'],
    [select, `${PAGE_DOWN}${PAGE_DOWN}${PAGE_UP}`, 'item-20'],
    [select, `${PAGE_UP}${DOWN}`, 'item-2'],
    [select, 'ITEM-432', 'item-432'],
    [select, `77 m-4${END}`, 'item-4977'],
    [select, `none\r\x15432\x17${DOWN}`, 'item-433'],
    [short, 'jjjkj', 'Zoë'],
    [short, 'zoe', 'Zoë'],
    [short, 'Kit', 'Kit'],
    [short, 'x\r\x7f', 'kitten'],
    [multiselect, `4999 \x15${HOME} `, ['item-1', 'item-4999']],
    [multiselect, '-500\x01', ['item-500', 'item-5000']],
    [(p) => p.multiselect('?', { options: few }), ' i', ['Kit', 'jazz', 'Zoë']],
  ])('(%#) is moved and filtered', async (ask, keys, expected) => {
    expect(await open(ask, `${keys}\r`).answer).toEqual(expected);
  });

  it('loses its filter on Escape, before it is cancelled', async () => {
    const { answer, shown } = open(select, 'none\x1b\x1b');
    await expect(answer).rejects.toMatchObject({ exitCode: 130 });
    expect(shown()).toMatch(/No match.*Type to filter/s);
  });
});
