import { appendFileSync } from 'node:fs';
import { defineCommand, option } from '@cleat/core';
import { idOf, readPlan } from '@cleat/release';
import * as v from 'valibot';
import { compileBinaries } from '../release/binaries.js';

export const binariesCommand = (root: string) =>
  defineCommand({
    name: 'binaries',
    description: 'Compile the binaries to attach to the GitHub releases',
    options: {
      packages: option(v.string(), {
        description: 'The packages that have binaries, with commas between them',
        env: 'RELEASE_BINARIES',
        valueHint: 'names',
      }),
      targets: option(v.optional(v.string(), 'all'), {
        description: 'The systems to compile for',
        env: 'RELEASE_TARGETS',
        valueHint: 'list',
      }),
    },
    async handler({ flags, env, context, signal }) {
      const names = flags.packages.split(/[\s,]+/).filter(Boolean);
      // These have no GitHub release yet. The run that makes it compiles them.
      const pending = env.RELEASE_PENDING?.split(' ') ?? [];
      const live = readPlan(root).releases.filter((release) => !pending.includes(idOf(release)));
      const releases = await compileBinaries(live, names, flags.targets, {
        cwd: root,
        env,
        signal,
      });
      if (env.GITHUB_OUTPUT)
        appendFileSync(env.GITHUB_OUTPUT, `due=${String(releases.length > 0)}\n`);
      context.logger.info(`Compiled: ${releases.map(idOf).join(', ') || 'nothing is due'}`);
    },
  });
