import { defineCommand, type HandlerArgs } from '@cleat/core';
import { changesetProblems, readBaseBranch } from '../project/changesets.js';
import { reportOf } from './report-of.js';

/** Refuses a changeset that can never be released, and warns of a branch that never releases. */
export function checkChangesets(root: string, run: Pick<HandlerArgs, 'env' | 'host'>): void {
  const report = reportOf(run);
  const [base, actual] = [readBaseBranch(root), run.env.DEFAULT_BRANCH];
  if (actual && actual !== base) {
    report.warn(
      `The default branch is ${actual}, but releases are made from ${base}. To change that, edit ` +
        '"branches" in .github/workflows/release.yml and "baseBranch" in .changeset/config.json.',
    );
  }
  const problems = changesetProblems(root);
  if (problems.length > 0) throw report.failure(problems.join('\n'));
}

export const changesetsCommand = defineCommand({
  name: 'changesets',
  description: 'Fail if a changeset can never be released',
  handler: (run) => checkChangesets(run.cwd, run),
});
