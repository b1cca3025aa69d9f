import { defineCommand, defineGroup, option } from '@cleat/core';
import { checkChangesets } from '@cleat/release';
import { readBaseBranch } from '@cleat/release/project';
import * as v from 'valibot';
import { checkPackages, isReleasable } from '../release/check-packages.js';
import { missingChangesets } from '../release/missing-changesets.js';

export const checkCommands = (root: string) =>
  defineGroup({
    name: 'check',
    description: 'Check what is about to be merged',
    commands: [
      defineCommand({
        name: 'packages',
        description: 'Audit every published package',
        options: {
          offline: option(v.optional(v.boolean(), false), { description: 'Skip the advisories' }),
        },
        async handler({ flags, env, host, signal, terminal }) {
          const reports = await checkPackages({ cwd: root, signal }, flags.offline);
          const { formatReport } = await import('@cleat/audit');
          host.stdout.write(formatReport(reports, { color: terminal.supportsColor }));
          const failed = reports.filter((report) => !isReleasable(report));
          if (failed.length === 0) return;
          if (env.GITHUB_ACTIONS)
            host.stdout.write(formatReport(failed, { format: 'github', root }));
          const names = failed.map(({ name }) => name).join(', ');
          throw new Error(`Not ready to publish: ${names}. Fix the findings above.`);
        },
      }),
      defineCommand({
        name: 'changesets',
        description: 'Fail if this branch lacks a changeset, or has one that can never be released',
        options: {
          since: option(v.optional(v.string()), {
            description: 'The base branch, if not that of .changeset/config.json',
          }),
        },
        async handler({ flags, env, host }) {
          checkChangesets(root, { env, host });
          const names = await missingChangesets(root, flags.since ?? readBaseBranch(root));
          if (names.length === 0) return;
          const message =
            `No changeset describes the changes to ${names.join(', ')}. Run \`npm run changeset\`, ` +
            'or `npm run changeset -- --empty` if users will notice nothing.';
          // GitHub shows this on the pull request.
          if (env.GITHUB_ACTIONS) host.stdout.write(`::error title=Changeset::${message}\n`);
          throw new Error(message);
        },
      }),
    ],
  });
