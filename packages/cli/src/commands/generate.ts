import { resolve } from 'node:path';
import { defineCommand, option } from '@cleat/core';
import { findProjectRoot } from '../project/manifest.js';
import { runTask } from '../worker/run-task.js';
import { reportChanges } from './report-changes.js';
import { check, logTo, text } from './shared-options.js';

export default defineCommand({
  options: {
    dir: option(text, {
      description: 'The folder of commands, if not that of the config file or src/commands',
      valueHint: 'folder',
    }),
    check,
  },
  examples: ['cleat generate', 'cleat generate --check'],
  async handler(context) {
    const { flags, cwd, signal } = context;
    const root = findProjectRoot(cwd);
    const directory = flags.dir && resolve(cwd, flags.dir);
    const request = { root, directory, check: flags.check === true };
    const { changed, notes } = await runTask('generate', request, signal);
    notes.forEach(logTo(context.host));
    reportChanges(changed, context);
  },
});
