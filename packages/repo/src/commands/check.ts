import { defineCommand, defineGroup, option } from '@cleat/core';
import * as v from 'valibot';
import { checkPackages } from '../release/check-packages.js';
import { missingChangesets } from '../release/missing-changesets.js';

export const checkCommands = (root: string) =>
  defineGroup({
    name: 'check',
    description: 'Check what is about to be merged',
    commands: [
      defineCommand({
        name: 'packages',
        description: 'Run publint and attw on every packed package',
        async handler({ context, signal }) {
          const names = await checkPackages({ cwd: root, signal });
          context.logger.info(`No problems in ${names.join(', ')}.`);
        },
      }),
      defineCommand({
        name: 'changesets',
        description: 'Fail if this branch changes a package and has no changeset for it',
        options: {
          since: option(v.optional(v.string(), 'main'), { description: 'The base branch' }),
        },
        async handler({ flags, env, host }) {
          const names = await missingChangesets(root, flags.since);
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
