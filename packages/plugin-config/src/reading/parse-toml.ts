import { parse, TomlError } from 'smol-toml';
import { Fault, MAX_DEPTH, tooDeep } from './fault.js';

export function parseToml(text: string): unknown {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_DEPTH + 1 });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    if (error.message.includes('excessively nested')) throw tooDeep();
    // The rest of the message quotes the file, which may hold a secret.
    const [cause = ''] = error.message.replace('Invalid TOML document: ', '').split('\n');
    throw new Fault(`Invalid TOML: ${cause}.`, {
      line: error.line,
      hint: 'Each key is set once, as key = value. Text needs straight quotes.',
    });
  }
}
