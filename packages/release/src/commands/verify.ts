import { defineCommand } from '@cleat/core';
import { awaitReleases, latestMovedBack, verifySignatures } from '../finish/verify.js';
import { idOf, readPlan } from '../standalone/plan.js';
import { deadlineOf } from '../standalone/registry.js';
import { reportOf } from './report-of.js';

export const verifyCommand = (project?: string) =>
  defineCommand({
    name: 'verify',
    description: 'Wait for the planned versions to go live, and check their provenance',
    async handler(run) {
      const { env } = run;
      const report = reportOf(run);
      const plan = readPlan(project ?? run.cwd);
      const provenance = env.NPM_CONFIG_PROVENANCE !== 'false';
      const sightings = await awaitReleases(plan, provenance, deadlineOf(env));
      const having = (wanted: string) =>
        sightings.filter(({ status }) => status === wanted).map(({ release }) => release);

      const pending = having('pending').map(idOf);
      report.output('pending', pending.join(' '));
      if (pending.length > 0) {
        report.warn(
          `Still pending on npm: ${pending.join(', ')}. A version waits there for approval, for ` +
            "npm's scan, or for what it needs. Once it is live, re-run this job or push again.",
        );
      }
      for (const warning of sightings.flatMap((it) => latestMovedBack(it) ?? []))
        report.warn(warning);
      if (!provenance) {
        report.info('Provenance is switched off, so there is none to check.');
        return;
      }

      const releases = having('attested');
      if (releases.length > 0) {
        report.info(await verifySignatures({ ...plan, releases }, env, deadlineOf(env)));
        const ids = releases.map((release) => `\`${idOf(release)}\``);
        report.summarize(`Verified the provenance of ${ids.join(', ')}.`);
      }
      const bare = having('bare').map(
        (it) => `${idOf(it)} has no provenance. Only a new version can have it.`,
      );
      if (bare.length > 0) throw report.failure(bare.join('\n'));
    },
  });
