import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of a file that ships in this package. */
export function toolFile(...parts: string[]): string {
  const manifest = createRequire(import.meta.url).resolve('@cleat/cli/package.json');
  return join(dirname(manifest), ...parts);
}
