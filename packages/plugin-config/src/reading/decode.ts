import { Fault, lineAt } from './fault.js';

/** Without a byte-order mark, UTF-16 shows in the zero half of the first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** A file's text, with `\n` for every kind of line end. A code page is refused, never guessed. */
export function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const read = (fatal: boolean) =>
    new TextDecoder(encoding, { fatal })
      .decode(bytes)
      .replace(/^\uFEFF+/, '')
      .replace(/\r{1,2}\n|\r/g, '\n');
  const text = read(false);
  const refuse = (character: string) =>
    new Fault('This is not UTF-8 or UTF-16 text.', {
      line: lineAt(text, text.indexOf(character)),
      hint: 'Save the file as UTF-8.',
    });
  if (text.includes('\0')) throw refuse('\0');
  try {
    // The replacement character stands for bad bytes, unless the file really holds one.
    return text.includes('\uFFFD') ? read(true) : text;
  } catch {
    throw refuse('\uFFFD');
  }
}
