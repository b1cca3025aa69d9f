import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface SyncOptions {
  /** Words on the first line of every generated file. A file without them is never touched. */
  mark: string;
  check?: boolean | undefined;
  /** The part of a file whose change alone does not make it stale. */
  ignore?: RegExp;
}

/** A file's text, however git or an editor saved it. */
export function readText(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  return new TextDecoder().decode(readFileSync(path)).replaceAll('\r\n', '\n');
}

export const isMarked = (text: string | undefined, mark: string): boolean =>
  text?.split('\n', 1)[0]?.includes(mark) === true;

/** Writes each file that differs, deletes those mapped to nothing, and returns their paths. */
export function syncFiles(files: Map<string, string | undefined>, options: SyncOptions): string[] {
  const essence = (text: string | undefined) => text?.replace(options.ignore ?? '', '');
  const stale = [...files].filter(([path, wanted]) => {
    const found = readText(path);
    if (found && !isMarked(found, options.mark)) {
      throw new Error(
        `${path} was not generated, so it is left alone. Move it, and run this again.`,
      );
    }
    return essence(found) !== essence(wanted);
  });
  for (const [path, wanted] of options.check ? [] : stale) {
    mkdirSync(dirname(path), { recursive: true });
    if (wanted === undefined) rmSync(path);
    else writeFileSync(path, wanted);
  }
  return stale.map(([path]) => path);
}
