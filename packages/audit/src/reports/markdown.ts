import type { AuditReport } from '../report.js';
import {
  actionsOf,
  factsOf,
  failureOf,
  label,
  leftOutOf,
  placeOf,
  pointsOf,
  titleOf,
} from './outline.js';

/** Keeps text from being read as markup, a link or a mention. */
function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~#@$!]|:(?=\/\/)|(?<=www)\./g, '\\$&');
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function mermaid(lines: string[]): string {
  return `\`\`\`mermaid\n${lines.join('\n  ')}\n\`\`\``;
}

// The charts hold only our own labels and numbers, never text from the package.
function charts({ phases, findings }: AuditReport): string[] {
  const scored = phases.filter(({ possible }) => possible > 0);
  const bars = mermaid([
    'xychart-beta horizontal',
    'title "Share of the possible points"',
    `x-axis [${scored.map(({ title }) => `"${title}"`).join(', ')}]`,
    'y-axis "Percent" 0 --> 100',
    `bar [${scored.map(({ earned, possible }) => Math.round((100 * earned) / possible)).join(', ')}]`,
  ]);
  const slices = [...new Set(findings.map(({ severity }) => severity))].map(
    (severity) => `"${severity}" : ${findings.filter((each) => each.severity === severity).length}`,
  );
  return [
    ...(scored.length > 0 ? [bars] : []),
    ...(slices.length > 0 ? [mermaid(['pie showData', 'title Findings', ...slices])] : []),
  ];
}

function section(report: AuditReport): string[] {
  const phases = report.phases.map((phase) => [
    phase.title,
    String(phase.weight),
    pointsOf(phase),
    label(phase.status) + (phase.reason ? `: ${plain(phase.reason)}` : ''),
  ]);
  const actions = actionsOf(report).map(({ severity, rule, fix, shown, more }, index) =>
    [
      `${index + 1}. **${severity}** \`${rule}\`: ${plain(fix)}`,
      ...shown.map((finding) => `    - At ${plain(placeOf(finding))}: ${plain(finding.message)}`),
      ...(more > 0 ? [`    - and ${more} more`] : []),
    ].join('\n'),
  );
  const leftOut = leftOutOf(report).map(
    ({ reason, rules }) => `- \`${rules.join('`, `')}\`: ${plain(reason)}`,
  );
  return [
    `## ${plain(titleOf(report))}`,
    `**${report.score}/100, ${label(report.verdict)}.** ${failureOf(report)}`.trimEnd(),
    `Found: ${plain(factsOf(report))}.`,
    table(['Phase', 'Weight', 'Points', 'Result'], phases),
    ...charts(report),
    ...(actions.length > 0 ? ['### What to do, in order', actions.join('\n')] : []),
    ...(leftOut.length > 0 ? ['### Not run, so not scored', leftOut.join('\n')] : []),
  ];
}

export function markdownReport(reports: AuditReport[]): string {
  const rows = reports.map((each) => [
    plain(titleOf(each)),
    String(each.score),
    label(each.verdict),
  ]);
  const summary = reports.length > 1 ? [table(['Package', 'Score', 'Verdict'], rows)] : [];
  return `${['# Package audit', ...summary, ...reports.flatMap(section)].join('\n\n')}\n`;
}
