import type { TestResult } from './types.js';

/** The matchers for a `TestResult`. */
export interface ResultMatchers<R = unknown> {
  toHaveSucceeded(): R;
  toHaveFailed(): R;
  toHaveExitCode(code: number): R;
  toContainInStdout(expected: string | RegExp): R;
  toContainInStderr(expected: string | RegExp): R;
}

interface Verdict {
  pass: boolean;
  message(): string;
}

function verdict(received: unknown, wanted: string, holds: (run: TestResult) => boolean): Verdict {
  const run = received as TestResult | undefined;
  if (typeof run?.exitCode !== 'number') {
    throw new TypeError('Expected the result of testCommand or testCLI. Is an await missing?');
  }
  const pass = holds(run);
  const streams = (['stdout', 'stderr'] as const).map((it) => `${it}:\n${run[it] || '(empty)\n'}`);
  const headline = `Expected the run ${pass ? 'not ' : ''}to ${wanted}. It exited with ${run.exitCode}.`;
  return { pass, message: () => [`${headline}\n`, ...streams].join('\n') };
}

const prints = (stream: 'stdout' | 'stderr') => (received: unknown, expected: string | RegExp) => {
  const isText = typeof expected === 'string';
  const wanted = `print ${isText ? JSON.stringify(expected) : String(expected)} to ${stream}`;
  return verdict(received, wanted, (run) =>
    isText ? run[stream].includes(expected) : run[stream].search(expected) >= 0,
  );
};

/** For `expect.extend`. A failure shows the exit code and both streams. */
export const matchers = {
  toHaveSucceeded: (received: unknown): Verdict =>
    verdict(received, 'succeed', (run) => run.exitCode === 0),
  toHaveFailed: (received: unknown): Verdict =>
    verdict(received, 'fail', (run) => run.exitCode !== 0),
  toHaveExitCode: (received: unknown, code: number): Verdict =>
    verdict(received, `exit with ${code}`, (run) => run.exitCode === code),
  toContainInStdout: prints('stdout'),
  toContainInStderr: prints('stderr'),
};
