import { expect, test, vi } from 'vitest';
import { createApp } from './index.js';

test.each([
  [['greet'], 'Hello, world!'],
  [['greet', 'Ada', '--loud'], 'HELLO, ADA!'],
])('%j says %s', async (argv, greeting) => {
  const onOutput = vi.fn();
  expect(await createApp().run(argv, { host: { onOutput } })).toBe(0);
  expect(onOutput).toHaveBeenCalledWith({ greeting });
});
