import { readSync } from 'node:fs';

// Shared by every scan: a block is read and counted with no pause between.
const block = Buffer.allocUnsafeSlow(256 * 1024);

/** Git looks as far as this for a zero byte. */
const BINARY_PROBE = 8000;

const ENCODINGS = [
  { mark: [0xff, 0xfe], newline: Buffer.from([10, 0]) },
  { mark: [0xfe, 0xff], newline: Buffer.from([0, 10]) },
  { mark: [0xef, 0xbb, 0xbf], newline: Buffer.from([10]) },
];
const UNMARKED = { mark: [], newline: Buffer.from([10]) };

function occurrences(bytes: Buffer, newline: Buffer): number {
  const needle = newline.length === 1 ? 10 : newline;
  let found = 0;
  for (let at = bytes.indexOf(needle); at >= 0; at = bytes.indexOf(needle, at + 1)) {
    // In UTF-16 the same two bytes can also straddle two characters.
    if (at % newline.length === 0) found++;
  }
  return found;
}

/** The lines of an open file, a last one without a newline included. `undefined` if it is binary. */
export async function countLines(
  file: number,
  pause: () => Promise<void>,
): Promise<number | undefined> {
  const read = () => block.subarray(0, readSync(file, block));
  await pause();
  const start = read();
  const { mark, newline } =
    ENCODINGS.find((it) => it.mark.every((byte, at) => start[at] === byte)) ?? UNMARKED;
  if (newline.length === 1 && start.subarray(0, BINARY_PROBE).includes(0)) return undefined;

  let lines = 0;
  let unfinished = false;
  for (let bytes = start.subarray(mark.length); bytes.length > 0; bytes = read()) {
    lines += occurrences(bytes, newline);
    unfinished = !bytes.subarray(-newline.length).equals(newline);
    await pause();
  }
  return unfinished ? lines + 1 : lines;
}
