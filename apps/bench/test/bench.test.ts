import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder, unprovenOn } from '@cleat/test-support';
import { expect, it } from 'vitest';
import { OURS } from '../src/contenders/ours.js';
import { PEERS } from '../src/contenders/peers.js';
import { installSize } from '../src/measuring/install-size.js';
import { median, medians } from '../src/measuring/rounds.js';
import { runProgram } from '../src/measuring/run-program.js';
import { comparePeers } from '../src/suites/peers.js';
import { checkGrowth } from '../src/suites/scaling.js';
import { judge } from '../src/suites/targets.js';
import { tool } from '../src/workshop.js';

it('takes medians without the warm-up rounds', () => {
  const samples = { a: [900, 900, 3, 1, 2], b: [900, 900, 10, 50, 20] };
  expect([...medians(['a', 'b'], 3, (it) => samples[it].shift())]).toEqual([
    ['a', 2],
    ['b', 20],
  ]);
  expect(median([10, 1, 2, 9])).toBe(5.5);
});

it.each([
  ['fails', 'process.exit(1)'],
  ['prints something else', 'console.log("no")'],
])('refuses to time a program that %s', (_, script) => {
  const program = { command: process.execPath, args: ['-e', script], cwd: '.', expected: /yes/ };
  expect(() => runProgram(program)).toThrow('failed in');
});

it('sizes a package with what npm installs for it, each once', () => {
  const manifest = (fields) => JSON.stringify(fields).padEnd(200);
  const root = tempFolder({
    'node_modules/a/package.json': manifest({
      dependencies: { b: '1', c: '1' },
      peerDependencies: { d: '1' },
      peerDependenciesMeta: { d: { optional: true } },
    }),
    'node_modules/a/lib/index.js': 'x'.repeat(50),
    'node_modules/a/node_modules/b/package.json': manifest({ dependencies: { c: '1' } }),
    'node_modules/c/package.json': manifest({}),
    'node_modules/d/package.json': manifest({}),
  });
  expect(installSize(['a'], root)).toBe(650);
});

it('says which targets are missed', () => {
  const ms = {
    floor: 100,
    run: 114,
    help: 126,
    tab: 120,
    zod: 140,
    plugins: 120,
    bare: 119,
    citty: 120,
    binary: 10,
    bunli: 200,
  };
  const missed = judge(ms, 6).filter(({ met }) => !met);
  expect(missed.map(({ measured }) => measured)).toEqual([1.26, 0.06, 6]);
});

it('writes each contender with one module a command', () => {
  for (const contender of [...Object.values(OURS), ...Object.values(PEERS)]) {
    const files = Object.keys(contender.files(3));
    expect(files.filter((it) => it.startsWith('src/commands/'))).toHaveLength(3);
    expect(files).toContain('src/cli.js');
  }
});

function workshop() {
  const folder = tempFolder();
  symlinkSync(tool(), join(folder, 'node_modules'), 'junction');
  return { folder, node: process.execPath };
}

// No time is asserted: a run counts only if it printed the right line.
const compare = (contender) =>
  comparePeers(workshop(), { contenders: [contender], counts: [2], rounds: 1 });
const any = expect.toSatisfy(Number.isFinite);
const row = (framework) => ({ framework, 'extra MB': any, 'run 2': any, 'help 2': any });

it('runs a contender from node_modules', () => {
  const report = compare({ ...OURS.bare, bundler: false });
  expect([report['from node_modules'], report.bundled]).toEqual([[row(OURS.bare.name)], []]);
});

it.skipIf(unprovenOn('win32'))('bundles and runs a peer', () => {
  const report = compare(PEERS.citty);
  expect([report['from node_modules'], report.bundled]).toEqual([[row('citty')], [row('citty')]]);
});

it('runs each large input at three sizes', () => {
  const rows = checkGrowth(workshop(), 1, { arguments: 8 });
  expect(rows.map(({ size }) => size)).toEqual([2, 4, 8]);
  expect(rows.every(({ ms }) => ms > 0)).toBe(true);
});
