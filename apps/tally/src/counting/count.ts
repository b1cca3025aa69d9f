import { type ScanOptions, scan } from './scan.js';

/** What languages can be ordered by: numbers from the highest down, names from A to Z. */
export const SORT_KEYS = ['lines', 'files', 'language'] as const;

/** The files and lines of one language. */
export interface LanguageCount {
  language: string;
  files: number;
  lines: number;
}

/** The result of a count. */
export interface Report {
  total: { files: number; lines: number };
  languages: LanguageCount[];
}

/** Counts the text files under `paths`, and their lines, by language. */
export async function count(
  paths: readonly string[],
  { sort = 'lines', ...options }: ScanOptions & { sort?: (typeof SORT_KEYS)[number] } = {},
): Promise<Report> {
  const total = { files: 0, lines: 0 };
  const byLanguage = new Map<string, LanguageCount>();
  for await (const { language, lines } of scan(paths, options)) {
    const row = byLanguage.get(language) ?? { language, files: 0, lines: 0 };
    byLanguage.set(language, row);
    for (const sum of [row, total]) {
      sum.files += 1;
      sum.lines += lines;
    }
  }
  const languages = [...byLanguage.values()].sort(
    (a, b) =>
      (sort === 'language' ? 0 : b[sort] - a[sort]) ||
      (a.language.toLowerCase() < b.language.toLowerCase() ? -1 : 1),
  );
  return { total, languages };
}
