import { argument, type HandlerArgs, option } from '@cleat/core';
import * as v from 'valibot';
import type { ScanOptions } from '../index.js';

export const paths = argument(v.optional(v.array(v.string()), ['.']), {
  description: 'Files and folders to read',
});

export const ignore = option(v.optional(v.array(v.string()), []), {
  short: 'i',
  valueHint: 'pattern',
  description: 'Skip what matches this .gitignore pattern',
});

/** Connects a scan to the run: its folder, its signal and its warnings. */
export function scanOptions(run: HandlerArgs<{ ignore: string[] }>): ScanOptions {
  return {
    cwd: run.cwd,
    ignore: run.flags.ignore,
    signal: run.signal,
    onUnreadable: (path, reason) => run.context.logger.warn(`Skipped ${path}: ${reason}`),
  };
}
