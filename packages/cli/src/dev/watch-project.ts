import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { toErrorMessage } from '@cleat/core';
import { watch } from 'chokidar';
import { CONFIG_FILES } from '../project/config.js';
import { isWithin, portablePath, SOURCE_EXTENSION, TEST_FILE } from '../project/paths.js';

export interface WatchOptions {
  root: string;
  /** The folder of the sources, and that of the output, from the root. */
  base: string;
  outdir: string;
  /** More files or folders in which any change counts. */
  extra?: string[];
  /** Files that a round writes itself. */
  ignored?: string[];
  signal: AbortSignal;
  log: (line: string) => void;
}

/** One round of work. It names the files that it read. */
export type Round = (changed?: string) => Promise<{ inputs: string[] }>;

/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 60;

/** Runs `round` now and after each change, until aborted. A failed round waits for the next. */
export async function watchProject(options: WatchOptions, round: Round): Promise<void> {
  const { root, signal } = options;
  const base = resolve(root, options.base);
  const settings = [...CONFIG_FILES, 'package.json', 'tsconfig.json'];
  const always = [...settings, ...(options.extra ?? [])].map((path) => resolve(root, path));
  const inputs = new Set<string>();
  const changed = new Set<string>();
  let wake = () => {};

  const isAlways = (path: string) => always.some((each) => isWithin(each, path));
  const isSkipped = (path: string) =>
    /(^|\/)(node_modules|\.git|\.cleat-dev-\w+)(\/|$)/.test(portablePath(root, path)) ||
    isWithin(join(root, options.outdir), path);
  // A source that the last round did not read may be the file that it failed to find.
  const matters = (path: string) =>
    !options.ignored?.includes(path) &&
    (inputs.has(path) || isAlways(path) || (SOURCE_EXTENSION.test(path) && !TEST_FILE.test(path)));

  const report = (error: unknown) => options.log(`${toErrorMessage(error)}\nWaiting for a change.`);
  const watcher = watch([base, ...always], { ignoreInitial: true, ignored: isSkipped });
  watcher.on('error', report).on('all', (_, path) => {
    changed.add(resolve(path));
    wake();
  });
  signal.addEventListener('abort', () => wake());
  const nextChange = async () => {
    while (!signal.aborted) {
      const path = [...changed].find(matters);
      if (path !== undefined) return portablePath(root, path);
      changed.clear();
      await new Promise<void>((done) => (wake = done));
    }
    return undefined;
  };

  try {
    await once(watcher as never, 'ready');
    let cause: string | undefined;
    while (!signal.aborted) {
      changed.clear();
      try {
        const result = await round(cause);
        const added = result.inputs.filter((path) => !inputs.has(path) && !isSkipped(path));
        for (const path of added) inputs.add(path);
        watcher.add(added.filter((path) => !isWithin(base, path)));
      } catch (error) {
        if (!isAborted(signal)) report(error);
      }
      cause = await nextChange();
      await sleep(SETTLE_MS);
    }
  } finally {
    await watcher.close();
  }
}

/** A function, because TypeScript would take a second look at the property to be needless. */
const isAborted = (signal: AbortSignal) => signal.aborted;
