import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineCommand, option, UsageError } from '@cleat/core';
import * as v from 'valibot';
import { paths } from '../scan-inputs.js';

export default defineCommand({
  name: 'authors',
  description: 'Count commits by author',
  args: { paths },
  options: {
    since: option(v.optional(v.date()), {
      valueHint: 'date',
      description: 'Leave out commits from before this date',
    }),
  },
  examples: ['tally git authors src --since 2024-01-01'],
  async handler({ args, flags, cwd, shell, output }) {
    async function history(of: readonly string[], ...limits: string[]) {
      // A repository with no commits has no HEAD.
      const log =
        await shell`git --literal-pathspecs log --no-show-signature --ignore-missing --format=%ct:%aN ${limits} HEAD -- ${of}`
          .quiet()
          .nothrow();
      if (log.exitCode !== 0) throw new Error(`Could not read the history: ${log.stderr.trim()}`);
      return log.stdout.split('\n').slice(0, -1);
    }

    // Git passes over a mistyped path. A deleted one still has commits.
    for (const path of args.paths.filter((it) => !existsSync(resolve(cwd, it)))) {
      if ((await history([path], '--max-count=1')).length > 0) continue;
      throw new UsageError({
        message: `No such file or folder, now or in the history: ${path}`,
        hint: `Check the path. It starts from ${cwd}`,
      });
    }

    const commits = new Map<string, number>();
    for (const line of await history(args.paths)) {
      const colon = line.indexOf(':');
      // Git's own --since stops at the first older commit, and misreads a year after 2099.
      if (flags.since && Number(line.slice(0, colon)) * 1000 < flags.since.getTime()) continue;
      const author = line.slice(colon + 1);
      commits.set(author, (commits.get(author) ?? 0) + 1);
    }
    const rows = [...commits].map(([author, count]) => ({ author, commits: count }));
    output(rows.sort((a, b) => b.commits - a.commits || (a.author < b.author ? -1 : 1)));
  },
});
