// Needs plugin-ui.
import { defineCommand } from '@cleat/core';
import { uiPlugin } from '@cleat/plugin-ui';
import { count } from '../index.js';
import { languagesIn } from '../plugin-ui/languages.js';
import { ignore, paths, scanning } from './scan-inputs.js';

export default defineCommand({
  args: { paths },
  options: { ignore },
  examples: ['tally browse', 'tally browse src --ignore "*.json"'],
  plugins: [uiPlugin],
  tui: { renderer: { bufferMode: 'alternate', useMouse: true } },
  // JSX would load React with this file, so it lives in one that only `render` imports.
  async render(run) {
    const languages = await scanning(run, (scan) => languagesIn(run.args.paths, scan));
    const { browser } = await import('../plugin-ui/browser.js');
    return browser(['tally', ...run.args.paths].join(' '), languages);
  },
  async handler(run) {
    const report = await scanning(run, (scan) => count(run.args.paths, scan));
    const table = [...report.languages, { language: 'Total', ...report.total }];
    run.output(run.format === 'text' ? table : report);
  },
});
