import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toolFile } from '../project/tool-file.js';
import { BUN_FLAGS, findBun } from './find-bun.js';
import type { Reply, Tasks } from './tasks.js';

type Result<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** Runs one task in Bun, which bunup needs and which imports the project's TypeScript. */
export async function runTask<Name extends keyof Tasks>(
  name: Name,
  request: Parameters<Tasks[Name]>[0],
  signal?: AbortSignal,
): Promise<Result<Name>> {
  const folder = await mkdtemp(join(tmpdir(), 'cleat-'));
  // A file carries both messages, as the project's code may print anything to the streams.
  const mailbox = join(folder, 'task.json');
  try {
    await writeFile(mailbox, JSON.stringify({ name, request }));
    const child = spawn(findBun(), [...BUN_FLAGS, toolFile('dist', 'worker.js'), mailbox], {
      cwd: request.root,
      stdio: ['ignore', 2, 2],
      signal,
    });
    const [code, killedBy] = (await once(child, 'close')) as [number | null, string | null];
    const reply = JSON.parse(await readFile(mailbox, 'utf8')) as Reply;
    if (reply.error !== undefined) throw new Error(reply.error);
    if (reply.result !== undefined) return reply.result as Result<Name>;
    throw new Error(`Bun stopped (${code ?? String(killedBy)}) before the work was done.`);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
