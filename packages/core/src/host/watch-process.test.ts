import { expect, it, onTestFinished, vi } from 'vitest';
import { watchProcess } from './watch-process.js';

it.each([
  ['SIGINT', 10, []],
  ['SIGINT', 300, [[130]]],
  ['SIGTERM', 10, [[143]]],
])('after SIGINT, %s %i ms later exits with %j', (second, later, exits) => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(0);
  const exit = vi.spyOn(process, 'exit').mockImplementation(() => undefined);
  onTestFinished(() => vi.restoreAllMocks());
  onTestFinished(watchProcess(() => {}));
  const send = (name) => process.listeners(name).at(-1)(name);
  send('SIGINT');
  now.mockReturnValue(later);
  send(second);
  expect(exit.mock.calls).toEqual(exits);
});

it('the echo of a signal is still ignored just after the run', async () => {
  const before = process.listeners('SIGHUP');
  const stop = watchProcess(() => {});
  const listener = process.listeners('SIGHUP').at(-1);
  listener();
  stop();
  expect(process.listeners('SIGHUP')).toContain(listener);
  await vi.waitFor(() => expect(process.listeners('SIGHUP')).toEqual(before), 30_000);
});
