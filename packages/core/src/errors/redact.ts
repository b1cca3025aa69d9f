function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'number' || typeof value === 'bigint') return [String(value)];
  if (typeof value === 'string') {
    return [value, value.trim(), JSON.stringify(value).slice(1, -1)];
  }
  if (typeof value !== 'object' || value === null || depth > 32) return [];
  return Object.values(value).flatMap((inner) => textsIn(inner, depth + 1));
}

/**
 * Masks secret values in a text. One of under four characters is masked only as a whole word,
 * since it would otherwise garble every word that holds it.
 */
export function redact(text: string, secrets: readonly unknown[]): string {
  const patterns = textsIn(secrets)
    .filter((secret) => secret.trim() !== '')
    .sort((a, b) => b.length - a.length)
    .map((secret) => {
      const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      return secret.length < 4 ? `(?<!\\w)${literal}(?!\\w)` : literal;
    });
  return patterns.length > 0 ? text.replace(new RegExp(patterns.join('|'), 'gi'), '***') : text;
}
