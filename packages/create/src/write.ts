import {
  existsSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '@cleat/core';
import type { Files } from './render.js';

/** What a fresh clone or a file manager leaves in a folder that is otherwise empty. */
const HARMLESS = ['.git', '.DS_Store', 'Thumbs.db', 'desktop.ini'];

export function requireEmpty(folder: string): void {
  if (!existsSync(folder)) return;
  const hint = 'Name a new or empty folder. Nothing was changed.';
  if (!statSync(folder).isDirectory())
    throw new UsageError({ message: `${folder} is a file.`, hint });
  const found = readdirSync(folder).filter((name) => !HARMLESS.includes(name));
  if (found.length === 0) return;
  const shown = found.slice(0, 3).join(', ') + (found.length > 3 ? ', …' : '');
  throw new UsageError({ message: `${folder} is not empty: it holds ${shown}`, hint });
}

/** Writes all the files or none, and never over one that exists. */
export function writeProject(folder: string, files: Files): void {
  const undo: (() => void)[] = [];
  const makeFolder = (path: string) => {
    if (existsSync(path)) return;
    if (dirname(path) !== path) makeFolder(dirname(path));
    mkdirSync(path);
    undo.push(() => rmdirSync(path));
  };
  try {
    for (const [name, content] of files) {
      const path = join(folder, name);
      makeFolder(dirname(path));
      try {
        writeFileSync(path, content, { flag: 'wx' });
      } catch (error) {
        // A full disk leaves the start of a file behind.
        if ((error as NodeJS.ErrnoException).code === 'ENOSPC') rmSync(path, { force: true });
        throw error;
      }
      undo.push(() => rmSync(path));
    }
  } catch (cause) {
    for (const step of undo.reverse()) step();
    throw new Error(`Could not write the project to ${folder}: ${(cause as Error).message}`, {
      cause,
    });
  }
}
