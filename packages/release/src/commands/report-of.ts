import type { HandlerArgs } from '@cleat/core';
import { createReport, type Report } from '../standalone/report.js';

export function reportOf({ env, host }: Pick<HandlerArgs, 'env' | 'host'>): Report {
  return createReport(env, (line) => {
    host.stderr.write(`${line}\n`);
  });
}
