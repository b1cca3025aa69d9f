/** `createIssue`, `create_issue` and `Create.Issue` all become `create-issue`. */
export function toWord(name: string): string {
  const parts = name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return parts?.join('-') ?? 'unnamed';
}

/**
 * A word of its own for each name. Where words clash, a name that needed no change keeps its word
 * and the others are numbered in sorted order, so that none depends on how a server orders them.
 */
export function wordsFor(names: readonly string[], convert = toWord): Map<string, string> {
  const words = new Map(names.map((name) => [name, convert(name)]));
  const wanted = new Set(words.values());
  const taken = new Set(names.filter((name) => words.get(name) === name));
  for (const [name, word] of [...words].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (name === word) continue;
    let free = word;
    for (let number = 2; taken.has(free) || (free !== word && wanted.has(free)); number++) {
      free = `${word}-${number}`;
    }
    taken.add(free);
    words.set(name, free);
  }
  return words;
}
