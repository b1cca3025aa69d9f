import { globSync } from 'tinyglobby';
import type { Project } from './project.js';

/** What `files` in package.json names, and what npm always adds, from the project's root. */
export function publishedFiles(
  { root, manifest }: Pick<Project, 'root' | 'manifest'>,
  more: string[] = [],
): string[] {
  const patterns = [
    ...(manifest.files ?? []),
    ...more,
    'package.json',
    '{README,LICENSE,LICENCE,NOTICE}{,.*}',
  ];
  const fromRoot = patterns.map((pattern) => pattern.replace(/^(!?)\//, '$1'));
  const ignore = ['binaries/**', '**/node_modules/**'];
  return globSync(fromRoot, { cwd: root, ignore, dot: true, caseSensitiveMatch: false });
}
