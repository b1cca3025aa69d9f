import { appendFileSync } from 'node:fs';
import { defineCommand, option } from '@cleat/core';
import * as v from 'valibot';
import { clearPlan, createPlan, idOf, writePlan } from '../release/plan.js';
import { preflight, readSetting } from '../release/preflight.js';
import { configuredRegistry } from '../release/registry.js';
import { listWorkspaces } from '../workspaces.js';

export const planCommand = (root: string) =>
  defineCommand({
    name: 'plan',
    description: 'Find the versions to release, and run the preflight on them',
    options: {
      snapshot: option(v.optional(v.string()), {
        description: 'Release only the snapshots with this dist-tag',
        valueHint: 'tag',
      }),
    },
    async handler({ flags, env, context }) {
      clearPlan(root);
      const registry = await configuredRegistry({ cwd: root, env });
      const plan = await createPlan(root, registry, flags.snapshot);
      const problems = preflight(plan, listWorkspaces(root), readSetting(env));
      if (problems.length > 0) {
        throw new Error(['Nothing was uploaded, because:', ...problems].join('\n  '));
      }
      writePlan(root, plan);

      const due = plan.releases.length > 0;
      if (env.GITHUB_OUTPUT) appendFileSync(env.GITHUB_OUTPUT, `due=${String(due)}\n`);
      if (!due) context.logger.info('Nothing to release.');
      for (const release of plan.releases) {
        const action = release.state === 'published' ? 'tag only' : `as ${release.distTag}`;
        context.logger.info(`${idOf(release)}: ${action}`);
      }
    },
  });
