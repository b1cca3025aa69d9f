import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type RunOptions, runTool } from '../run.js';
import { withTemporaryFolder } from '../temporary.js';
import { listPublic } from '../workspaces.js';
import { pack } from './pack.js';

/** Packs every published package, and runs publint and attw on each tarball. */
export function checkPackages(options: RunOptions): Promise<string[]> {
  return withTemporaryFolder(async (folder) => {
    const names = listPublic(options.cwd).map(({ manifest }) => manifest.name);
    await pack(names, folder, options);
    for (const file of readdirSync(folder)) {
      await runTool('publint', ['run', join(folder, file), '--strict'], options);
      await runTool('attw', [join(folder, file), '--profile', 'esm-only'], options);
    }
    return names;
  });
}
