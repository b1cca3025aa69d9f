import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { BuildOptions } from 'bunup';
import type { Project } from '../project/project.js';

/** Runs `build.onSuccess`. Bunup would start it before the declarations exist, and not wait. */
export async function runOnSuccess(
  { root, settings: { onSuccess } }: Pick<Project, 'root' | 'settings'>,
  buildOptions: BuildOptions,
): Promise<void> {
  if (onSuccess === undefined) return;
  if (typeof onSuccess === 'function') {
    await onSuccess(buildOptions);
    return;
  }
  const { cmd, options = {} } = typeof onSuccess === 'string' ? { cmd: onSuccess } : onSuccess;
  const cwd = resolve(root, options.cwd ?? '.');
  const { status, signal } = spawnSync(cmd, { ...options, cwd, shell: true, stdio: 'inherit' });
  if (status !== 0) throw new Error(`onSuccess failed (${status ?? String(signal)}): ${cmd}`);
}
