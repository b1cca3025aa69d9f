import { join } from 'node:path';
import { defineCommand, defineGroup, option } from '@cleat/core';
import * as v from 'valibot';
import { announce, readGitHub } from '../release/announce.js';
import { pack } from '../release/pack.js';
import { idOf, PLAN_FOLDER, readPlan } from '../release/plan.js';
import { awaitProvenance, verifySignatures } from '../release/verify.js';
import { applySnapshot, applyVersions } from '../release/version.js';
import { progressOf } from '../step.js';
import { listPublic } from '../workspaces.js';
import { binariesCommand } from './release-binaries.js';
import { planCommand } from './release-plan.js';

/** In the workflow's order. Publishing, which comes after `pack`, is bin/publish.js. */
export const releaseCommands = (root: string) =>
  defineGroup({
    name: 'release',
    description: 'The steps of the release workflow, and its rehearsal',
    commands: [
      defineCommand({
        name: 'version',
        description: 'Turn the pending changesets into versions and changelogs',
        options: {
          snapshot: option(v.optional(v.string()), {
            description: 'Make throwaway versions for this dist-tag',
            valueHint: 'tag',
          }),
        },
        handler: ({ flags: { snapshot }, signal }) =>
          snapshot === undefined
            ? applyVersions({ cwd: root, signal })
            : applySnapshot(snapshot, { cwd: root, signal }),
      }),
      planCommand(root),
      defineCommand({
        name: 'pack',
        description: 'Build and pack the planned versions',
        handler({ signal }) {
          const due = readPlan(root).releases.filter(({ state }) => state !== 'published');
          return pack(
            due.map(({ name }) => name),
            join(root, PLAN_FOLDER),
            { cwd: root, signal },
          );
        },
      }),
      binariesCommand(root),
      defineCommand({
        name: 'announce',
        description: 'Create the tags and GitHub releases of the planned versions',
        async handler({ env, context }) {
          const github = readGitHub(env);
          for (const release of readPlan(root).releases) {
            const created = await announce(root, release, github);
            context.logger.info(`${idOf(release)}: ${created ? 'created' : 'already there'}`);
          }
        },
      }),
      defineCommand({
        name: 'verify',
        description: 'Check the provenance of the planned versions',
        async handler({ context }) {
          const plan = readPlan(root);
          await awaitProvenance(plan);
          context.logger.info(await verifySignatures(plan));
        },
      }),
      defineCommand({
        name: 'rehearse',
        description: 'Release a clone to a local registry, and try the packages',
        options: {
          bun: option(v.optional(v.boolean(), false), { description: 'Try them with Bun' }),
        },
        async handler(run) {
          const { rehearse } = await import('../rehearsal/rehearse.js');
          const releases = await rehearse(root, run.flags.bun, progressOf(run));
          const lines = listPublic(root).map(({ manifest: { name } }) => {
            const release = releases.find((each) => each.name === name);
            return release ? idOf(release) : `${name} was left out: it needs a first changeset`;
          });
          run.context.logger.info(['The rehearsal passed.', ...lines].join('\n  '));
        },
      }),
    ],
  });
