import { AuditError } from './audit-error.js';
import { asFields, isFields } from './json-values.js';
import { explainRule } from './phases.js';
import type { Subject } from './subject.js';

export interface Settings {
  off: Set<string>;
  minScore: number;
}

const SHAPE = 'Write it as { "minScore": 90, "rules": { "funding": "off" } }.';

function checkedScore(value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value <= 100) return value;
  throw new AuditError('The minimum score must be a number from 0 to 100.');
}

/**
 * The `audit` key of the workspace root, then of the package, then the caller's options.
 * A tarball or an installed copy has no say, so it cannot hide its own findings.
 */
export function readSettings({ project, options }: Subject): Settings {
  const settings = { off: new Set<string>(), minScore: 0 };
  for (const { audit = {} } of project?.manifests.toReversed() ?? []) {
    const { rules = {}, minScore = settings.minScore, ...rest } = asFields(audit);
    if (!isFields(audit) || !isFields(rules) || Object.keys(rest).length > 0) {
      throw new AuditError(`"audit" in package.json takes only "minScore" and "rules". ${SHAPE}`);
    }
    settings.minScore = checkedScore(minScore);
    for (const [id, state] of Object.entries(rules)) {
      explainRule(id);
      if (state === 'off') settings.off.add(id);
      else if (state === 'on') settings.off.delete(id);
      else throw new AuditError(`"audit.rules.${id}" must be "off" or "on". ${SHAPE}`);
    }
  }
  for (const id of options.off ?? []) settings.off.add(explainRule(id).id);
  return { ...settings, minScore: checkedScore(options.minScore ?? settings.minScore) };
}
