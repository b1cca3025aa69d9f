import { createCLI } from '@cleat/core';
import { cleanEnv } from '@cleat/test-support';
import { capture } from '../harness.js';

/** Runs a function as a handler. */
export async function withShell(handler, settings = {}) {
  const { seen, host } = capture({ env: cleanEnv(), ...settings });
  const root = { handler: (context) => handler(context.shell, context) };
  const value = await createCLI({ root }).execute('', { host, signal: settings.signal });
  return { value, ...seen };
}

export const resultOf = async (handler, settings) => (await withShell(handler, settings)).value;

/** Runs text as a command line, whatever its exit code. */
export const runLine = (raw, settings) =>
  resultOf((shell) => shell`${{ raw }}`.quiet().nothrow(), settings);
