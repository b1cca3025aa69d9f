import { defineCommand, option } from '@cleat/core';
import * as v from 'valibot';
import { largest } from '../index.js';
import { ignore, paths, scanning } from './scan-inputs.js';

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
    const { top } = run.flags;
    run.output(await scanning(run, (scan) => largest(run.args.paths, { ...scan, top })));
  },
});
