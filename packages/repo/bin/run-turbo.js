import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';

/** Runs Turbo with a cache that is specific to this OS and Node version. */
export function runTurbo(args, options = {}) {
  const turbo = createRequire(import.meta.url).resolve('turbo/bin/turbo');
  return spawnSync(process.execPath, [turbo, ...args], {
    stdio: 'inherit',
    ...options,
    env: {
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_CONCURRENCY: String(Math.max(2, availableParallelism())),
      ...process.env,
      // Turbo hashes neither, so one platform's pass would otherwise stand in for another's.
      CLEAT_PLATFORM: `${process.platform}-${process.arch}-node-${process.versions.node}`,
    },
  });
}
