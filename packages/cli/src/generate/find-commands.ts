import { join, posix } from 'node:path';
import type { Command } from '@cleat/core';
import { globSync } from 'tinyglobby';
import { importDefault } from '../project/config.js';
import { portablePath, SOURCE_EXTENSION } from '../project/paths.js';

export interface FoundCommand {
  /** The words that lead to it, such as `db migrate`. */
  path: string;
  file: string;
  command: Command;
}

const NOT_COMMANDS = ['**/*.{test,test-d,spec,d}.*', '**/_*', '**/_*/**', '**/node_modules/**'];

/** Imports each module in `folder`. Those whose default export is no command are `skipped`. */
export async function findCommands(root: string, folder: string, manifest: string) {
  const files = globSync('**/*.{ts,tsx,mts,js,jsx,mjs}', { cwd: folder, ignore: NOT_COMMANDS })
    .filter((file) => join(folder, file) !== manifest)
    .map((file) => ({ file, place: file.replace(SOURCE_EXTENSION, '').replace(/\/index$/, '') }))
    // By code unit, so that a group precedes its commands and every locale agrees.
    .sort((a, b) => Number(a.place > b.place) - Number(a.place < b.place));
  const byPlace = new Map<string, FoundCommand>();
  const skipped: string[] = [];

  const parentOf = (place: string) => (place.includes('/') ? posix.dirname(place) : undefined);
  const wordsOf = (place: string | undefined): string[] => {
    if (place === undefined) return [];
    return (
      byPlace.get(place)?.path.split(' ') ?? [...wordsOf(parentOf(place)), posix.basename(place)]
    );
  };
  const listsItsOwn = (place: string | undefined): boolean =>
    place !== undefined &&
    (Object.keys(byPlace.get(place)?.command.commands ?? {}).length > 0 ||
      listsItsOwn(parentOf(place)));

  for (const { file, place } of files) {
    if (listsItsOwn(parentOf(place))) continue;
    const shown = portablePath(root, join(folder, file));
    const command = await importDefault(root, shown);
    if (!isCommand(command)) {
      skipped.push(shown);
      continue;
    }
    const above = wordsOf(parentOf(place))
      .map((word) => `${word} `)
      .join('');
    const name = command.name ?? posix.basename(place);
    const path = name.startsWith(above) ? name : above + name;
    const twin = byPlace.get(place) ?? [...byPlace.values()].find((other) => other.path === path);
    if (twin) {
      const first = portablePath(root, twin.file);
      throw new Error(`${first} and ${shown} are both the command "${path}". Rename one.`);
    }
    byPlace.set(place, { path, file: join(folder, file), command });
  }
  return { commands: [...byPlace.values()], skipped };
}

function isCommand(value: unknown): value is Command {
  if (typeof value !== 'object' || value === null) return false;
  const { handler, render, commands } = value as Record<string, unknown>;
  return typeof (handler ?? render) === 'function' || typeof commands === 'object';
}
