import { redact } from '../errors/redact.js';
import type { Session } from '../execution/session.js';
import { printable } from '../text/printable.js';

/** Stands in for code that has not loaded by the time of `process.exit()`. */
export function sayPlainly(text: string, { host, secrets }: Session): void {
  const plain = process.getBuiltinModule('node:util').stripVTControlCharacters(text);
  if (plain) host.stderr.write(`${printable(redact(plain, secrets))}\n`);
}
