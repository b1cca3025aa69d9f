import type { AuditReport } from '@cleat/audit';
import { listPublic, type RunOptions } from '@cleat/release/project';
import { build } from './pack.js';

const MIN_SCORE = 95;

/** Builds every published package, and audits what would be packed. */
export async function checkPackages(options: RunOptions, offline: boolean) {
  const { audit } = await import('@cleat/audit');
  const workspaces = listPublic(options.cwd);
  await build(
    workspaces.map(({ manifest }) => manifest.name),
    options,
  );
  const settings = { ...options, offline, minScore: MIN_SCORE };
  const reports: AuditReport[] = [];
  for (const { folder } of workspaces) reports.push(await audit(folder, settings));
  return reports;
}

/** A warning about entry points or types breaks some consumer, so no score makes up for it. */
export function isReleasable({ ok, findings }: AuditReport): boolean {
  const breaksConsumers = findings.some(
    ({ phase, severity }) => severity === 'warning' && (phase === 'exports' || phase === 'types'),
  );
  return ok && !breaksConsumers;
}
