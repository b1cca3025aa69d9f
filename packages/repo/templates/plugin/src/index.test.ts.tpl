import { defineCommand } from '@cleat/core';
import { testCommand } from '@cleat/test';
import { expect, test } from 'vitest';
import { __camel__Plugin } from './index.js';

const build = defineCommand({ name: 'build', handler: () => undefined });

test.each([
  [undefined, 'Done: build exited with 0\n'],
  [{ label: 'Over' }, 'Over: build exited with 0\n'],
])('with the settings %j it reports how a command ended', async (settings, expected) => {
  const { stderr } = await testCommand(build, { cli: { plugins: [__camel__Plugin(settings)] } });
  expect(stderr).toBe(expected);
});
