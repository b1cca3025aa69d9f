import { defineCommand, option } from '@cleat/core';
import * as v from 'valibot';
import { count, SORT_KEYS } from '../counting/count.js';
import { ignore, paths, scanning } from './scan-inputs.js';

export default defineCommand({
  name: 'count',
  description: 'Count text files and lines by language',
  meta: { mcp: { readOnly: true } }, // plugin-mcp
  args: { paths },
  options: {
    sort: option(v.optional(v.picklist(SORT_KEYS), 'lines'), {
      short: 's',
      valueHint: 'key',
      description: 'Order of the languages',
    }),
    ignore,
  },
  examples: ['tally count src docs', 'tally count --sort files --ignore "*.md" --json'],
  async handler(run) {
    const report = await scanning(run, (scan) =>
      count(run.args.paths, { ...scan, sort: run.flags.sort }),
    );
    const table = [...report.languages, { language: 'Total', ...report.total }];
    run.output(run.format === 'text' ? table : report);
  },
});
