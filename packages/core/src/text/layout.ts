/** The number of terminal columns that a text takes. */
export type Measure = (text: string) => number;

/** A measure fit for `sample`. The Unicode tables are slow to load, so ASCII goes without. */
export async function measureFor(sample: string): Promise<Measure> {
  if (/^[\t\n -~]*$/.test(sample)) return (text) => text.length;
  return (await import('fast-string-width')).default;
}

/** Breaks text at spaces. A word longer than `width` gets a line of its own. */
export function wrap(text: string, width: number, measure: Measure): string[] {
  return text.split('\n').flatMap((paragraph) => {
    if (measure(paragraph) <= width) return paragraph;
    const lines: string[] = [];
    for (const word of paragraph.split(' ').flatMap((long) => splitWide(long, width, measure))) {
      const joined = `${lines.at(-1) ?? ''} ${word}`;
      if (lines.length > 0 && measure(joined) <= width) lines[lines.length - 1] = joined;
      else lines.push(word);
    }
    return lines;
  });
}

// Chinese and Japanese have no spaces to break at.
function splitWide(word: string, width: number, measure: Measure): string[] {
  if (measure(word) <= Math.max(width, word.length)) return [word];
  const pieces = [''];
  for (const { segment } of new Intl.Segmenter().segment(word)) {
    const joined = `${pieces.at(-1) ?? ''}${segment}`;
    if (measure(joined) <= width) pieces[pieces.length - 1] = joined;
    else pieces.push(segment);
  }
  return pieces;
}
