const PIECE = 256;

let segmenter: Intl.Segmenter | undefined;

/** Splits text into what a reader sees as characters. */
export function graphemesOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  const found: string[] = [];
  // Node 20 takes quadratic time over a long text, so it gets pieces.
  for (let at = 0; at < text.length; ) {
    const end = at + PIECE + ((text.codePointAt(at + PIECE - 1) ?? 0) > 0xffff ? 1 : 0);
    // The last character may go on in this piece.
    const piece = (found.pop() ?? '') + text.slice(at, end);
    for (const { segment } of segmenter.segment(piece)) found.push(segment);
    at = end;
  }
  return found;
}
