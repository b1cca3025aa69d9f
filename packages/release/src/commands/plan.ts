import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineCommand, option } from '@cleat/core';
import * as v from 'valibot';
import { createPlan } from '../plan/create-plan.js';
import { preflight, readSetting } from '../plan/preflight.js';
import { changesetProblems } from '../project/changesets.js';
import { formatJson } from '../project/manifest.js';
import { configuredRegistry } from '../project/run.js';
import { listWorkspaces } from '../project/workspaces.js';
import { howToApprove } from '../standalone/instructions.js';
import { idOf, isUpload, PLAN_FOLDER, type Release } from '../standalone/plan.js';
import { readReceipts, receiptOf } from '../standalone/receipts.js';
import { reportOf } from './report-of.js';

function actionOf({ state, distTag }: Release): string {
  if (state === 'pending') return 'pending on npm. If you rejected it, release a patch';
  return state === 'published' ? 'tag only' : `as ${distTag}`;
}

export const planCommand = (project?: string) =>
  defineCommand({
    name: 'plan',
    description: 'Find the versions to release, and run the preflight on them',
    options: {
      snapshot: option(v.optional(v.string()), {
        description: 'Release only the snapshots with this dist-tag',
        valueHint: 'tag',
      }),
    },
    async handler(run) {
      const { flags, env } = run;
      const root = project ?? run.cwd;
      const report = reportOf(run);
      const refuse = (problems: string[]) => {
        if (problems.length === 0) return;
        throw report.failure(['Nothing was uploaded, because:', ...problems].join('\n  '));
      };
      const folder = join(root, PLAN_FOLDER);
      rmSync(folder, { recursive: true, force: true });
      refuse(changesetProblems(root));

      const receipts = await readReceipts(env);
      const { plan, warnings } = await createPlan(
        root,
        await configuredRegistry({ cwd: root, env }),
        {
          receipts,
          snapshot: flags.snapshot,
          pushedAfter: env.PUSHED_AFTER,
        },
      );
      for (const warning of warnings) report.warn(warning);
      refuse(preflight(plan, listWorkspaces(root), readSetting(env)));
      mkdirSync(folder);
      writeFileSync(join(folder, 'plan.json'), formatJson(plan));

      const { releases } = plan;
      const due = releases.some(({ state }) => state !== 'pending');
      report.output('due', due);
      report.output('upload', releases.some(isUpload));
      if (releases.length === 0) report.info('Nothing to release.');
      for (const release of releases) report.info(`${idOf(release)}: ${actionOf(release)}`);
      // When anything is due, the job that publishes says this.
      const staged = releases
        .flatMap((it) => receiptOf(receipts, it) ?? [])
        .filter((it) => it.staged);
      if (!due && staged.length > 0) report.summarize(howToApprove(staged));
    },
  });
