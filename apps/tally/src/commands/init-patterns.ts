// Needs plugin-config.

/** An escape, a class such as `[a,b]`, or braces up to two deep. A comma in one is part of a pattern. */
const GROUP = String.raw`\\.|\[[^\]]*\]|\{(?:[^{}]|\{[^{}]*\})*\}`;

/** Reads patterns between commas. */
export function splitPatterns(line: string): string[] {
  const patterns = line.match(new RegExp(`(?:${GROUP}|[^,])+`, 'g')) ?? [];
  return patterns.flatMap((pattern) => pattern.trim() || []);
}

/** Writes patterns so that `splitPatterns` finds the same ones. */
export function joinPatterns(patterns: readonly string[]): string {
  const escaped = (pattern: string) =>
    pattern.replace(new RegExp(`${GROUP}|,`, 'g'), (part) => (part === ',' ? '\\,' : part));
  return patterns.map(escaped).join(', ');
}
