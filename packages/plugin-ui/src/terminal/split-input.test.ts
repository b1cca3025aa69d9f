import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMouse } from './parse-mouse.js';
import { splitInput } from './split-input.js';

const KEYS = [
  'a',
  '公',
  '\r',
  '\t',
  '\x03',
  '\x7f',
  '\x1b[A',
  '\x1bOB',
  '\x1b[6~',
  '\x1bx',
  '\x1b[<0;9;9M',
];

test('keys come out as they went in, wherever a read ends', () => {
  const sent = fc.constantFrom(...KEYS.map((key) => [key, key]), ['\x1b[200~a\rb\x1b[201~', 'a b']);
  fc.assert(
    fc.property(fc.array(sent), fc.nat(), (pairs, cut) => {
      const input = pairs.map(([bytes]) => bytes).join('');
      const at = cut % (input.length + 1);
      const first = splitInput(input.slice(0, at));
      const second = splitInput(first.rest + input.slice(at));
      expect([...first.keys, ...second.keys]).toEqual(pairs.map(([, key]) => key));
    }),
    { seed: 1 },
  );
});

test('no input is lost', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'\x1b[O1;~a\x9b\n é') }), (input) => {
      const { keys, rest } = splitInput(input);
      expect(keys.join('') + rest).toBe(input);
    }),
    { seed: 1 },
  );
});

test('a long run of text is one paste', () => {
  expect(splitInput('x'.repeat(65)).keys).toHaveLength(1);
});

test.each([
  ['\x1b[<0;3;4M', { type: 'down', button: 'left', x: 2, y: 3 }],
  ['\x1b[<18;1;1m', { type: 'up', button: 'right', x: 0, y: 0 }],
  ['\x1b[<33;1;1M', { type: 'move', button: 'middle', x: 0, y: 0 }],
  ['\x1b[<64;1;1M', { type: 'scroll-up', button: 'none', x: 0, y: 0 }],
  ['\x1b[<66;1;1M', null],
  ['\x1b[A', undefined],
])('the mouse report %j', (report, event) => {
  expect(parseMouse(report)).toEqual(event);
});
