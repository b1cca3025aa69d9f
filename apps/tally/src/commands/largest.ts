import { defineCommand, option } from '@cleat/core';
import * as v from 'valibot';
import { largest } from '../index.js';
import { ignore, paths, scanOptions } from './scan-inputs.js';

export default defineCommand({
  meta: { mcp: { readOnly: true } }, // plugin-mcp
  args: { paths },
  options: {
    top: option(v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 10), {
      short: 'n',
      description: 'How many files to list',
    }),
    ignore,
  },
  examples: ['tally largest src --top 5'],
  async handler(run) {
    run.output(await largest(run.args.paths, { ...scanOptions(run), top: run.flags.top }));
  },
});
