import { join } from 'node:path';
import { type Finished, runNode } from './process.js';

const ROOT = join(import.meta.dirname, '..', '..', '..');

/** Runs `cleat docs --check` for the CLI whose tests are in `testFolder`. */
export function checkReferencePage(testFolder: string): Promise<Finished> {
  const tool = join(ROOT, 'packages', 'cli', 'bin', 'cleat.js');
  const flags = ['--only', 'markdown', '--out', join(ROOT, 'docs', 'reference'), '--check'];
  return runNode([tool, 'docs', ...flags], { cwd: join(testFolder, '..') });
}
