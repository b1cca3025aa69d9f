import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a program on `PATH`. Pair it with `skipIf`, so a missing one shows as skipped. */
export function findProgram(name: string): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}
