import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempFolder } from '@cleat/test-support';
import { afterEach, expect, it, vi } from 'vitest';

const page = readFileSync(new URL('../../../../docs/migrating.md', import.meta.url), 'utf8');
const source = (path) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));
const OURS = { '@cleat/core': source('index.ts'), '@cleat/core/citty': source('citty/index.ts') };
const locate = (name) => JSON.stringify(OURS[name] ?? createRequire(import.meta.url).resolve(name));
const examples = Object.fromEntries(
  [...page.matchAll(/^```ts title="(.+)"\r?\n([\s\S]*?)^```/gm)].map(([, title, code]) => [
    title,
    code.replace(/(?<=from )'([^.].*)'/g, (_, name) => locate(name)),
  ]),
);

const { argv } = process;
afterEach(() => {
  vi.restoreAllMocks();
  Object.assign(process, { argv, exitCode: undefined });
});

async function runExample(title, line) {
  const printed = [];
  let code: unknown;
  vi.spyOn(console, 'log').mockImplementation((...parts) => printed.push(parts.join(' ')));
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.spyOn(process, 'exit').mockImplementation((given) => {
    code ??= given;
    throw new Error('exit');
  });
  Object.assign(process, { argv: ['node', title, ...line.split(' ')], exitCode: undefined });
  await import(join(tempFolder(examples), title)).catch((error) => {
    if (code === undefined) throw error;
  });
  return [printed.join('\n'), code ?? process.exitCode ?? 0];
}

const COPY = 'cp out a b -r5 --no-overwrite --mode=fast';

it.each([
  ['citty-main.ts', 'b index.md --typo', 'index.md -> dist', 0],
  ['citty-strict.ts', 'b index.md -o www', 'index.md -> www', 0],
  ['citty-strict.ts', 'b index.md --typo', '', 2],
  ['citty-mounted.ts', 'b index.md -o www', 'index.md -> www', 0],
  ['bunli.ts', 'deploy --env prod -d web', 'web to prod, dry: true', 0],
  ['bunli.ts', 'deploy web --env dev --dry=false', 'web to dev, dry: false', 0],
  ['commander-before.ts', COPY, 'out a,b 5 false fast', 0],
  ['commander-after.ts', COPY, 'out a,b 5 false fast', 0],
  ['commander-before.ts', 'copy out a', 'out a 3 true safe', 0],
  ['commander-after.ts', 'copy out a', 'out a 3 true safe', 0],
  ['commander-before.ts', 'copy out', '', 1],
  ['commander-after.ts', 'copy out', '', 2],
])('%s %s', async (title, line, printed, code) => {
  expect(await runExample(title, line)).toEqual([printed, code]);
});
