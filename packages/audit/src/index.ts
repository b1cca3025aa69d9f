export { audit, auditWorkspaces } from './audit.js';
export { AuditError } from './audit-error.js';
export type { AuditOptions } from './options.js';
export { explainRule, listRules, type RuleInfo } from './phases.js';
export type {
  AuditReport,
  Discovery,
  Finding,
  LeftOut,
  PhaseId,
  PhaseResult,
  RuleResult,
  Severity,
  Verdict,
} from './report.js';
export { type FormatOptions, formatReport } from './reports/format-report.js';
