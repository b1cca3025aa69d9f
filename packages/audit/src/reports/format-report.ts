import type { AuditReport } from '../report.js';
import { githubReport } from './github.js';
import { markdownReport } from './markdown.js';
import { terminalReport } from './terminal.js';

/** How to write a report. */
export interface FormatOptions {
  /** `text` (the default), `markdown` with Mermaid charts, or `github` annotations. */
  format?: 'text' | 'markdown' | 'github' | undefined;
  /** For `text`: use ANSI colours. */
  color?: boolean | undefined;
  /** For `text`: the width to wrap at. */
  columns?: number | undefined;
  /** For `github`: the top of the repository. It defaults to the working directory. */
  root?: string | undefined;
}

/** Writes one report, or those of a workspace, as text that ends in a newline. */
export function formatReport(
  report: AuditReport | AuditReport[],
  { format = 'text', color = false, columns = 100, root = '.' }: FormatOptions = {},
): string {
  const reports = [report].flat();
  if (format === 'markdown') return markdownReport(reports);
  if (format === 'github') return githubReport(reports, root);
  return terminalReport(reports, color, columns);
}
