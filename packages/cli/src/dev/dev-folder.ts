import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * A temporary folder for a bundle that is only run. It stands beside the output folder, so that a
 * path from `import.meta.url` leads where it will in a build.
 */
export function createDevFolder(outdir: string) {
  mkdirSync(dirname(outdir), { recursive: true });
  const folder = mkdtempSync(join(dirname(outdir), '.cleat-dev-'));
  writeFileSync(join(folder, '.gitignore'), '*\n');
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }) };
}
