import { closeSync, fstatSync, openSync, realpathSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { toErrorMessage } from '@cleat/core';
import { countLines } from './count-lines.js';
import { languageOf } from './languages.js';
import { walk } from './walk.js';

/** One text file. Its path starts from the working directory. */
export interface FileCount {
  path: string;
  language: string;
  lines: number;
}

/** How to scan. */
export interface ScanOptions {
  cwd?: string;
  /** Patterns to skip, in `.gitignore` syntax, from the working directory. */
  ignore?: readonly string[];
  signal?: AbortSignal;
  /** Called for what cannot be read, which is then skipped. Without it, the scan fails. */
  onUnreadable?: (path: string, reason: string) => void;
  /** Called now and then in a long scan, with the number of files met so far. */
  onProgress?: (files: number) => void;
}

const TURN_MS = 20;
const READS_PER_REPORT = 2000;

/** Yields each text file under `paths` once, holding one block of one file at a time. */
export async function* scan(
  paths: readonly string[],
  options: ScanOptions = {},
): AsyncGenerator<FileCount> {
  const { ignore = [], signal, onUnreadable, onProgress } = options;
  const cwd = resolve(options.cwd ?? '.');
  const unreadable = (path: string, error: unknown) => {
    if (!onUnreadable || signal?.aborted) throw error as Error;
    // Node reads a name as UTF-8, and then finds no file by the name that it made.
    const reason = path.includes('\ufffd') ? 'its name is not valid UTF-8' : toErrorMessage(error);
    onUnreadable(relative(cwd, path), reason);
  };
  const seen = new Set<string>();
  let reads = 0;
  // Synchronous reads are several times faster, so the event loop is given turns by hand.
  let nextTurn = Date.now() + TURN_MS;
  const pause = async () => {
    if (++reads % READS_PER_REPORT === 0) onProgress?.(seen.size);
    if (Date.now() > nextTurn) {
      await setImmediate();
      nextTurn = Date.now() + TURN_MS;
    }
    signal?.throwIfAborted();
  };

  for (const path of walk(paths, { cwd, ignore, unreadable })) {
    let lines: number | undefined;
    let file: number | undefined;
    try {
      file = openSync(path, 'r');
      const { dev, ino } = fstatSync(file, { bigint: true });
      // Some network drives number every file 0.
      const identity = ino === 0n ? realpathSync(path) : `${String(dev)}:${String(ino)}`;
      if (!seen.has(identity)) lines = await countLines(file, pause);
      seen.add(identity);
    } catch (error) {
      unreadable(path, error);
    } finally {
      if (file !== undefined) closeSync(file);
    }
    if (lines !== undefined)
      yield { path: relative(cwd, path), language: languageOf(basename(path)), lines };
  }
}
