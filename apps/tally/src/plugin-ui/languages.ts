import { type FileCount, type ScanOptions, scan } from '../index.js';

/** A bar of the chart, with the files behind it. */
export interface Language {
  label: string;
  /** Its lines. */
  value: number;
  files: FileCount[];
}

/** The languages under `paths`, and the files of each, with the most lines first. */
export async function languagesIn(
  paths: readonly string[],
  options: ScanOptions,
): Promise<Language[]> {
  const languages = new Map<string, Language>();
  for await (const file of scan(paths, options)) {
    const language = languages.get(file.language) ?? { label: file.language, value: 0, files: [] };
    languages.set(file.language, language);
    language.value += file.lines;
    language.files.push(file);
  }
  for (const { files } of languages.values()) {
    files.sort((a, b) => b.lines - a.lines || (a.path < b.path ? -1 : 1));
  }
  return [...languages.values()].sort((a, b) => b.value - a.value || (a.label < b.label ? -1 : 1));
}
