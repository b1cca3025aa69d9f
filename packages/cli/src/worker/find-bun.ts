import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { readManifest } from '../project/manifest.js';

/** Left to itself, Bun would read a stray .env and download any package that is missing. */
export const BUN_FLAGS = ['--no-env-file', '--no-install'];

/** Until its install script has run, the `bun` package holds a placeholder of a few bytes. */
const SMALLEST_REAL_BINARY = 1_000_000;

/** The Bun executable from npm, whether or not its install script was allowed to run. */
export function findBun(from: string = import.meta.url): string {
  const manifestPath = createRequire(from).resolve('bun/package.json');
  const installed = join(dirname(manifestPath), 'bin', 'bun.exe');
  if (existsSync(installed) && statSync(installed).size > SMALLEST_REAL_BINARY) return installed;

  const windows = process.platform === 'win32';
  const arch = process.arch === 'arm64' ? 'aarch64' : process.arch;
  const prefix = `@oven/bun-${windows ? 'windows' : process.platform}-${arch}`;
  const names = existsSync('/etc/alpine-release') ? [`${prefix}-musl`] : [prefix, `${prefix}-musl`];
  const folders = createRequire(manifestPath).resolve.paths('bun') ?? [];
  const found = names
    .flatMap((name) => folders.map((at) => join(at, name, 'bin', windows ? 'bun.exe' : 'bun')))
    .find((path) => existsSync(path));
  if (found !== undefined) return found;

  const { version = '' } = readManifest(dirname(manifestPath));
  throw new Error(
    `Bun ${version} has no executable for this system (${prefix}). Install again without --omit=optional.`,
  );
}
