/** Each language's extensions and whole file names. */
const LANGUAGES = {
  C: '.c .h',
  'C#': '.cs',
  'C++': '.cc .cpp .cxx .hh .hpp',
  CSS: '.css .scss .sass .less',
  Dockerfile: 'dockerfile',
  Go: '.go',
  HTML: '.html .htm',
  Java: '.java',
  JavaScript: '.js .mjs .cjs .jsx',
  JSON: '.json .jsonc .json5',
  Kotlin: '.kt .kts',
  Makefile: 'makefile .mk',
  Markdown: '.md .mdx .markdown',
  PHP: '.php',
  PowerShell: '.ps1',
  Python: '.py .pyi',
  Ruby: '.rb',
  Rust: '.rs',
  Shell: '.sh .bash .zsh .fish',
  SQL: '.sql',
  Svelte: '.svelte',
  Swift: '.swift',
  Text: '.txt',
  TOML: '.toml',
  TypeScript: '.ts .mts .cts .tsx',
  Vue: '.vue',
  XML: '.xml .svg',
  YAML: '.yaml .yml',
};

const BY_ENDING = new Map(
  Object.entries(LANGUAGES).flatMap(([language, endings]) =>
    endings.split(' ').map((ending) => [ending, language] as const),
  ),
);

export function languageOf(fileName: string): string {
  const name = fileName.toLowerCase();
  return BY_ENDING.get(name.slice(Math.max(name.lastIndexOf('.'), 0))) ?? 'Other';
}
