import { PassThrough } from 'node:stream';
import { createCLI } from '@cleat/core';
import { expect, test } from 'vitest';
import { __camel__Plugin } from './index.js';

test.each([
  [undefined, 'Done: build exited with 0\n'],
  [{ label: 'Over' }, 'Over: build exited with 0\n'],
])('with the settings %j it reports how a command ended', async (settings, expected) => {
  const stderr = new PassThrough({ encoding: 'utf8' });
  const cli = createCLI({ name: 'app', plugins: [__camel__Plugin(settings)] });
  cli.command({ name: 'build', handler: () => undefined });
  await cli.run(['build'], { host: { stderr } });
  expect(stderr.read()).toBe(expected);
});
