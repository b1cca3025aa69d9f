export function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && bytes[3] === 0)) return 'le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && bytes[2] === 0)) return 'be';
  return undefined;
}

/** Reads UTF-8 or UTF-16, without the byte-order mark. A missing file reads as empty. */
export function decode(bytes: Buffer | undefined): string {
  if (!bytes) return '';
  const order = utf16Order(bytes);
  const units = order && Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = units
    ? (order === 'be' ? units.swap16() : units).toString('utf16le')
    : String(bytes);
  return text.replace(/^\uFEFF/, '');
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) {
    line += 1;
  }
  return line;
}

/** Blanks the comments that start a line, keeping line numbers. */
export function withoutComments(code: string): string {
  let inBlock = false;
  const lines = code.split('\n').map((line) => {
    const start = line.trimStart();
    if (!inBlock && !start.startsWith('/*')) return start.startsWith('//') ? '' : line;
    const end = line.indexOf('*/');
    inBlock = end === -1;
    return inBlock ? '' : line.slice(end + 2);
  });
  return lines.join('\n');
}

/** The numbers of the lines of code that match. Minified lines are passed over. */
export function matchingLines(code: string, pattern: RegExp): number[] {
  return withoutComments(code)
    .split('\n')
    .flatMap((line, index) => (line.length < 1000 && pattern.test(line) ? [index + 1] : []));
}
