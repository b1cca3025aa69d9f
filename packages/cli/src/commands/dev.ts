import { resolve } from 'node:path';
import { argument, defineCommand, InterruptedError, option } from '@cleat/core';
import * as v from 'valibot';
import { develop } from '../dev/develop.js';
import { findProjectRoot } from '../project/manifest.js';
import { entry, logTo, toggle } from './shared-options.js';

const port = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65_535));

export default defineCommand({
  passThrough: true,
  args: {
    args: argument(v.optional(v.array(v.string())), {
      variadic: true,
      description: 'The arguments for your CLI',
    }),
  },
  options: {
    entry,
    watch: option(toggle, { negativeDescription: 'Run once, and exit with the same code' }),
    inspect: option(toggle, { description: "Open Node's debugger" }),
    inspectBrk: option(toggle, { description: 'Open the debugger, and wait for it to attach' }),
    port: option(v.optional(port), { description: 'The port of the debugger, in place of 9229' }),
  },
  examples: ['cleat dev -- greet Ada --loud', 'cleat dev --no-watch --inspect-brk -- greet Ada'],
  async handler({ flags, args, cwd, env, host, signal, onExit }) {
    const exitCode = await develop({
      ...flags,
      root: findProjectRoot(cwd),
      entry: flags.entry && resolve(cwd, flags.entry),
      args: args.args ?? [],
      log: logTo(host),
      cwd,
      env,
      signal,
      onExit,
    });
    // The program has said what went wrong, and this kind of error prints nothing more.
    if (exitCode !== 0) throw new InterruptedError({ message: 'The program failed', exitCode });
  },
});
