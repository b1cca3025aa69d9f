/** Edits needed to turn one word into the other, where swapping two neighbours is one edit. */
function distance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current[column] = Math.min(
        (last[column] ?? 0) + 1,
        (current[column - 1] ?? 0) + 1,
        (last[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? (beforeLast[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [beforeLast, last] = [last, current];
  }
  return last[to.length] ?? 0;
}

/** The candidate that `typed` most likely meant, if one is close. */
export function suggest(typed: string, candidates: Iterable<string>): string | undefined {
  const bare = (word: string) => word.replace(/^-+/, '').toLowerCase();
  const word = bare(typed);
  const allowed = Math.min(3, Math.floor((word.length + 1) / 3));
  let best: string | undefined;
  let least = allowed + 1;
  for (const candidate of candidates) {
    const other = bare(candidate);
    const near = Math.abs(other.length - word.length) <= allowed;
    const begun = word.length > 2 && other.startsWith(word);
    const cost = Math.min(
      near ? distance(word, other) : Infinity,
      begun ? allowed + 0.5 : Infinity,
    );
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}
