import { defineCommand } from '@cleat/core';
import { announce } from '../finish/announce.js';
import { connectGitHub } from '../standalone/github.js';
import { idOf, readPlan } from '../standalone/plan.js';
import { readReceipts } from '../standalone/receipts.js';
import { reportOf } from './report-of.js';

export const announceCommand = (project?: string) =>
  defineCommand({
    name: 'announce',
    description: 'Create the tags and GitHub releases of the planned versions that are live',
    async handler(run) {
      const { env } = run;
      const root = project ?? run.cwd;
      const report = reportOf(run);
      const github = connectGitHub(env);
      const { registry, releases } = readPlan(root);
      const stage = { root, registry, github, receipts: await readReceipts(env) };
      // What went live after `verify` looked is left to a run that verifies it.
      const unverified = env.RELEASE_PENDING?.split(' ') ?? [];

      const pending: string[] = [];
      const problems: string[] = [];
      for (const release of releases) {
        const id = idOf(release);
        try {
          const outcome = unverified.includes(id) ? 'pending' : await announce(release, stage);
          if (outcome === 'pending') pending.push(id);
          report.info(`${id}: ${outcome}`);
        } catch (error) {
          problems.push((error as Error).message);
        }
      }
      report.output('pending', pending.join(' '));
      if (problems.length > 0) throw report.failure(problems.join('\n'));
    },
  });
