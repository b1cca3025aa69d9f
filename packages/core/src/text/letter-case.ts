/** `dryRun` becomes `dry-run`, and `baseURLPath` becomes `base-url-path`. */
export function kebabCase(name: string): string {
  if (name.length === 1 || name === name.toLowerCase()) return name;
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, '-').toLowerCase();
}

/** `dry-run` becomes `dryRun`. */
export function camelCase(name: string): string {
  if (!name.includes('-')) return name;
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}
