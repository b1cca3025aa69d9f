import { readFileSync, statSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import type { BuildOptions } from 'bunup';
import { portablePath } from '../project/paths.js';

export interface FileSize {
  file: string;
  bytes: number;
  gzip?: number;
  brotli?: number;
}

export function measure(root: string, path: string, report: BuildOptions['report'] = {}): FileSize {
  const { gzip = true, brotli = false } = report;
  return {
    file: portablePath(root, path),
    bytes: statSync(path).size,
    ...(gzip && { gzip: gzipSync(readFileSync(path)).length }),
    ...(brotli && { brotli: brotliCompressSync(readFileSync(path)).length }),
  };
}

/** Many files as one row. */
export function sum(file: string, sizes: FileSize[]): FileSize {
  const total: FileSize = { file, bytes: 0 };
  for (const size of sizes) {
    for (const key of ['bytes', 'gzip', 'brotli'] as const) {
      if (size[key] !== undefined) total[key] = (total[key] ?? 0) + size[key];
    }
  }
  return total;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatReport(sizes: FileSize[]): string {
  const width = Math.max(0, ...sizes.map(({ file }) => file.length));
  const column = (bytes: number | undefined, label = '') =>
    bytes === undefined ? '' : `  ${formatSize(bytes).padStart(8)}${label}`;
  const row = ({ file, bytes, gzip, brotli }: FileSize) =>
    file.padEnd(width) + column(bytes) + column(gzip, ' gzip') + column(brotli, ' brotli');
  return sizes.map(row).join('\n');
}
