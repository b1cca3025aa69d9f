import { type FileCount, type ScanOptions, scan } from './scan.js';

/** The `top` text files under `paths` that have the most lines. */
export async function largest(
  paths: readonly string[],
  { top = 10, ...options }: ScanOptions & { top?: number } = {},
): Promise<FileCount[]> {
  const best = (files: FileCount[]) =>
    files.sort((a, b) => b.lines - a.lines || (a.path < b.path ? -1 : 1)).slice(0, top);
  let kept: FileCount[] = [];
  for await (const file of scan(paths, options)) {
    if (kept.push(file) > top * 2) kept = best(kept);
  }
  return best(kept);
}
