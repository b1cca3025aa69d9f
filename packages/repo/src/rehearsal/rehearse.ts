import { join } from 'node:path';
import { cloneFiles, cloneInstall, detachedEnv } from '../clone.js';
import { readManifest } from '../manifest.js';
import { readPreState } from '../release/changesets.js';
import type { Release } from '../release/plan.js';
import { configuredRegistry } from '../release/registry.js';
import { type RunOptions, runTool } from '../run.js';
import type { Progress } from '../step.js';
import { withTemporaryFolder } from '../temporary.js';
import { listPublic } from '../workspaces.js';
import { checkTypes, installConsumer, loadExports, runBins } from './consumer.js';
import { startRegistry } from './local-registry.js';
import { tryScaffolds } from './scaffolds.js';
import { sealedEnv } from './sealed-env.js';
import { prepareRelease, publishInTwoRuns, publishPrerelease, publishSnapshot } from './stages.js';

async function findBun(options: RunOptions): Promise<string> {
  return (await runTool('bun', ['--print', 'process.execPath'], options)).trim();
}

/** Releases a clone of the working tree to a local registry, and uses the result as a user would. */
export function rehearse(
  root: string,
  bun: boolean,
  { step, signal }: Progress,
): Promise<Release[]> {
  return withTemporaryFolder(async (folder) => {
    const cwd = join(folder, 'clone');
    await step('Clone the working tree', async () => {
      await cloneFiles(root, cwd);
      cloneInstall(root, cwd);
    });

    const names = listPublic(cwd).map(({ manifest }) => manifest.name);
    const upstream = await configuredRegistry({ cwd: root });
    const registry = await startRegistry(folder, names, upstream);
    try {
      const env = detachedEnv(root);
      const stage = { cwd, env: sealedEnv(env, registry.url, folder), signal, registry };
      const releases = await step('Version, plan and pack', () => prepareRelease(stage));
      await step('Publish, fail half way, publish again', () => publishInTwoRuns(stage, releases));

      const manifests = releases.map((release) => readManifest(join(cwd, release.folder)));
      const consumer = await step('Install in an empty project', () =>
        installConsumer(manifests, registry.url, { cwd: join(folder, 'consumer'), env, signal }),
      );
      const runtime = bun ? await findBun(stage) : process.execPath;
      await step('Import and require each export', () => loadExports(consumer, runtime));
      await step('Type-check a consumer', () => checkTypes(consumer));
      await step('Run each bin', () => runBins(consumer, runtime));
      await step('Scaffold, install, check, pack and run both shapes', () =>
        tryScaffolds(consumer, runtime, folder),
      );

      // Changesets makes no snapshot in pre mode.
      if (!readPreState(cwd))
        await step('Publish a snapshot', () => publishSnapshot(stage, releases));
      await step('Publish a prerelease', () => publishPrerelease(stage, releases));
      return releases;
    } finally {
      await registry.stop();
    }
  });
}
