import { argument, defineCommand } from '@cleat/core';
import * as v from 'valibot';
import { KINDS } from '../new/create-manifest.js';
import { planWorkspace, writeWorkspace } from '../new/scaffold.js';
import { relink } from '../relink.js';

export const newCommand = (root: string) =>
  defineCommand({
    name: 'new',
    description: 'Add a workspace with a test, docs and a changeset',
    args: {
      kind: argument(v.picklist(KINDS), { description: 'What to add', prompt: 'Which kind?' }),
      name: argument(v.string(), { description: 'Its name, without the scope', prompt: 'Name?' }),
    },
    async handler({ args, context, signal }) {
      const scaffold = planWorkspace(root, args.kind, args.name);
      const { name, folder, files } = scaffold;
      writeWorkspace(root, scaffold);
      await relink([...Object.keys(files), 'package.json'], { cwd: root, signal });
      context.logger.info(`Added ${name} in ${folder}. Test it: npm test -- --filter=${name}`);
    },
  });
