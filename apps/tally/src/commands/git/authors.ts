import { defineCommand, option } from '@cleat/core';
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
  async handler({ args, flags, shell, output }) {
    const since = flags.since ? [`--since=${flags.since.toISOString()}`] : [];
    // A repository with no commits has no HEAD.
    const log =
      await shell`git log --no-show-signature --ignore-missing --format=%aN ${since} HEAD -- ${args.paths}`
        .quiet()
        .nothrow();
    if (log.exitCode !== 0) throw new Error(`Could not read the history: ${log.stderr.trim()}`);

    const commits = new Map<string, number>();
    for (const author of log.stdout.split('\n').slice(0, -1)) {
      commits.set(author, (commits.get(author) ?? 0) + 1);
    }
    const rows = [...commits].map(([author, count]) => ({ author, commits: count }));
    output(rows.sort((a, b) => b.commits - a.commits || (a.author < b.author ? -1 : 1)));
  },
});
