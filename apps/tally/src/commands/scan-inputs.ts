import { argument, type HandlerArgs, option, type Spinner } from '@cleat/core';
import * as v from 'valibot';
import type { ScanOptions } from '../index.js';

// An empty path, as from an unset shell variable, would resolve to the working directory.
const path = v.pipe(v.string(), v.nonEmpty('A path cannot be empty. For this folder, write "."'));

export const paths = argument(v.optional(v.array(path), ['.']), {
  description: 'Files and folders to read',
});

export const ignore = option(v.optional(v.array(v.string()), []), {
  short: 'i',
  valueHint: 'pattern',
  description: 'Skip what matches this .gitignore pattern',
});

/** Connects a scan to the run: its folder, its signal, its warnings and, if it is long, a spinner. */
export async function scanning<T>(
  run: HandlerArgs<{ ignore: string[] }>,
  scan: (options: ScanOptions) => Promise<T>,
): Promise<T> {
  let spinner: Spinner | undefined;
  const result = await scan({
    cwd: run.cwd,
    ignore: run.flags.ignore,
    signal: run.signal,
    onUnreadable: (file, reason) => run.context.logger.warn(`Skipped ${file}: ${reason}`),
    onProgress(files) {
      spinner ??= run.spinner('Counting').start();
      // In a log, each new text would be a line.
      if (run.terminal.isInteractive && !run.agent) spinner.update(`Counting: ${files} files`);
    },
  });
  spinner?.stop();
  return result;
}
