import { type HandlerArgs, option, printable } from '@cleat/core';
import * as v from 'valibot';

export const text = v.optional(v.pipe(v.string(), v.nonEmpty('Expected a value')));
export const toggle = v.optional(v.boolean());

export const entry = option(text, {
  description: 'The entry file of the CLI, if not that of the config file or src/cli.ts',
  valueHint: 'file',
});

export const check = option(toggle, {
  description: 'Write nothing, and fail if the files are out of date',
});

/** Writes progress to stderr. */
export const logTo = (host: HandlerArgs['host']) => (line: string) => {
  host.stderr.write(`${printable(line)}\n`);
};
