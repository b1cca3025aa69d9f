import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { cleanEnv, tempFolder } from '@cleat/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GENERATED, OPERAND_LINES, WRITTEN_LINES } from './lines.js';
import { fill, snapshot } from './sandbox.js';
import { runLine } from './with-shell.js';

const SEED = Number(process.env.SHELL_SEED ?? 1);
const RUNS = Number(process.env.SHELL_RUNS ?? 60);

// Before 5.2, `.*` matches `..` too.
const probe = 'shopt -q globskipdots && cp --version';
const hasGnu =
  process.platform === 'linux' && String(spawnSync('bash', ['-c', probe]).stdout).includes('GNU');

function sandbox() {
  const root = tempFolder();
  return { root, cwd: fill(root), fresh: snapshot(root) };
}

/** Runs a line in our shell and in bash, each on fresh files. Returns whether ours ran it. */
async function compare(line, { root, cwd, fresh }, mayRefuse = false) {
  const env = cleanEnv({ HOME: join(cwd, 'e'), LC_ALL: 'C', V: ' a  b ', G: '*.log' });
  const ours = await runLine(line, { cwd, env }).catch((error) => error);
  const files = snapshot(root);
  const refusal = ours.message ?? /.* is not supported/.exec(ours.stderr)?.[0];
  if (refusal) {
    expect.soft(mayRefuse && refusal, `${line}\n${refusal}`).toMatch(/could not be run|supported/);
    expect.soft(files, line).toEqual(fresh);
    return false;
  }
  if (!isDeepStrictEqual(files, fresh)) fill(root);
  const options = { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], encoding: 'utf8' };
  const bash = spawnSync('bash', ['--norc', '-O', 'globstar', '-c', line], options);
  const expected = snapshot(root);
  if (!isDeepStrictEqual(expected, fresh)) fill(root);
  // coreutils declines a folder that it is given under two names. We copy it twice.
  if (bash.stderr.includes('will not create hard link')) return true;
  // coreutils finds this out halfway, and leaves a part of the copy. We copy nothing.
  if (/cannot copy a directory, .* into itself/.test(bash.stderr)) {
    expect.soft(ours.stderr, line).toContain('inside itself');
    return true;
  }
  expect
    .soft(
      { stdout: ours.stdout, ok: ours.exitCode === 0, ...files },
      `${line}\n${ours.stderr}${bash.stderr}`,
    )
    .toEqual({ stdout: bash.stdout, ok: bash.status === 0, ...expected });
  return true;
}

describe.skipIf(!hasGnu)('the files, stdout and success are those of bash with coreutils', () => {
  it.each([
    ...WRITTEN_LINES,
    'echo `echo a \\`echo b\\`` "`cat a`"',
    'echo a\\\nb &&\n\n echo c |\n cat',
  ])('%s', (line) => compare(line, sandbox()));

  it('for each command with each edge operand', async () => {
    const box = sandbox();
    for (const line of OPERAND_LINES) await compare(line, box);
  }, 300_000);

  it.each(Object.keys(GENERATED))(
    'for generated %s',
    async (kind) => {
      const box = sandbox();
      let ran = 0;
      for (const line of fc.sample(GENERATED[kind], { seed: SEED, numRuns: RUNS })) {
        if (await compare(line, box, ['words', 'tests'].includes(kind))) ran++;
      }
      expect(ran).toBeGreaterThan(RUNS / 3);
    },
    RUNS * 1000,
  );
});
