// Needs plugin-ui.
import { defineCommand } from '@cleat/core';
import { uiPlugin } from '@cleat/plugin-ui';
import { count } from '../index.js';
import { ignore, paths, scanOptions } from './scan-inputs.js';

export default defineCommand({
  args: { paths },
  options: { ignore },
  examples: ['tally browse', 'tally browse src --ignore "*.json"'],
  plugins: [uiPlugin],
  tui: { renderer: { bufferMode: 'alternate', useMouse: true } },
  // JSX would load React with this file, so it lives in one that only `render` imports.
  async render(run) {
    const { browse } = await import('../plugin-ui/browse.js');
    return browse(run.ui, run.args.paths, scanOptions(run));
  },
  async handler(run) {
    const report = await count(run.args.paths, scanOptions(run));
    const table = [...report.languages, { language: 'Total', ...report.total }];
    run.output(run.format === 'text' ? table : report);
  },
});
