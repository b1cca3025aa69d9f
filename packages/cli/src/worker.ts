// The half of the tool that runs in Bun. See worker/run-task.ts for the other half.
import { readFileSync, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { type Reply, type Tasks, tasks } from './worker/tasks.js';

const mailbox = process.argv[2] ?? '';
const { name, request } = JSON.parse(readFileSync(mailbox, 'utf8')) as {
  name: keyof Tasks;
  request: never;
};
const reply: Reply = await tasks[name](request).then(
  (result) => ({ result }),
  (error: unknown) => ({
    error: stripVTControlCharacters(error instanceof Error ? error.message : String(error)),
  }),
);
writeFileSync(mailbox, JSON.stringify(reply));
// The project's modules may have left timers or sockets open.
process.exit(0);
