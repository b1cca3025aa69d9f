import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';

/** What the changelog in a folder says about one version, if it has a section for that. */
export function changelogSection(folder: string, version: string): string | undefined {
  const path = join(folder, 'CHANGELOG.md');
  const tokens = marked.lexer(existsSync(path) ? readFileSync(path, 'utf8').trimStart() : '');
  const titles = tokens.map((it) =>
    it.type === 'heading' && it.depth === 2 ? String(it.text) : '',
  );
  const start = titles.indexOf(version);
  if (start < 0) return undefined;
  const end = titles.findIndex((title, index) => index > start && title !== '');
  return tokens
    .slice(start + 1, end < 0 ? undefined : end)
    .map(({ raw }) => raw)
    .join('')
    .trim();
}
