import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

export interface Png {
  bytes: Buffer;
  width: number;
  height: number;
}

const SIGNATURE = '89504e470d0a1a0a';
const HEADER_BYTES = 24;
const MAX_MEBIBYTES = 16;

/** Reads a PNG and its size in pixels. */
export function readPng(source: string | Uint8Array, cwd: string): Png {
  const isPath = typeof source === 'string';
  const name = isPath ? `The image ${source}` : 'The image';
  const size = isPath ? statSync(resolve(cwd, source)).size : source.length;
  if (size > MAX_MEBIBYTES * 2 ** 20)
    throw new Error(`${name} is over ${MAX_MEBIBYTES} MiB. Scale it down.`);
  const notPng = new Error(`${name} is not a PNG. Convert it to one.`);
  if (size < HEADER_BYTES) throw notPng;
  const bytes = isPath ? readFileSync(resolve(cwd, source)) : Buffer.from(source);
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  if (bytes.toString('hex', 0, 8) !== SIGNATURE || width * height === 0) throw notPng;
  return { bytes, width, height };
}
