import { join, relative, sep } from 'node:path';
import type { AuditReport, Finding } from '../report.js';
import { failureOf, label, leftOutOf, placeOf, titleOf } from './outline.js';

const LEVELS = { critical: 'error', warning: 'warning', suggestion: 'notice' };

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

function command(level: string, properties: Record<string, string>, message: string): string {
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(value)}`);
  return `::${level} ${list.join(',')}::${escapeData(message)}\n`;
}

function annotate(report: AuditReport, finding: Finding, root: string): string {
  const { severity, rule, file, line, message, fix } = finding;
  const title = `${titleOf(report)} ${rule}`;
  // A file inside a tarball, or one that is missing, has no line in the repository to point at.
  const place = report.folder &&
    line && {
      file: relative(root, join(report.folder, file)).replaceAll(sep, '/'),
      line: String(line),
    };
  return command(LEVELS[severity], { title, ...place }, `${placeOf(finding)}: ${message} ${fix}`);
}

/** Workflow commands, with paths from `root`, the top of the repository. */
export function githubReport(reports: AuditReport[], root: string): string {
  return reports
    .flatMap((report) => {
      const skipped = leftOutOf(report).map(
        ({ reason, rules }) => `${rules.join(', ')} (${reason})`,
      );
      const summary = [
        `${titleOf(report)} scores ${report.score}/100: ${label(report.verdict)}.`,
        failureOf(report),
        skipped.length > 0 && `Not run: ${skipped.join('; ')}.`,
      ];
      return [
        ...report.findings.map((finding) => annotate(report, finding, root)),
        command(
          report.ok ? 'notice' : 'error',
          { title: 'Package audit' },
          summary.filter(Boolean).join(' '),
        ),
      ];
    })
    .join('');
}
