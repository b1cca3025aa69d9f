import { exitCodeOf, propertyOf } from '../errors/thrown.js';
import { reportError } from '../output/report-error.js';
import { printable } from '../text/printable.js';
import { CLIError } from './cli-error.js';
import type { AnyCommand } from './definition.js';
import { levelOf } from './route.js';
import type { RunMainOptions } from './run-main.js';
import { trailOf } from './trail.js';
import { printUsage } from './usage.js';

/** Prints why a program failed, and returns its exit code. */
export async function reportFailure(
  error: unknown,
  command: AnyCommand,
  { rawArgs = [], showUsage, strict }: RunMainOptions,
): Promise<number> {
  const { session } = levelOf('', {});
  session.settings = { verbose: rawArgs.includes('--verbose') };
  if (!(error instanceof CLIError)) {
    reportError(error, session);
    return strict ? exitCodeOf(error) : 1;
  }
  // Core's own wording says where help is, and is better read without a page above it.
  if (propertyOf(error.cause, 'exitCode') === 2) {
    reportError(error.cause, session);
    return 2;
  }
  await printUsage(await trailOf(command, rawArgs), showUsage, 'stderr');
  console.error(`${showUsage ? '' : '\n'}${printable(error.message)}`);
  return strict ? 2 : 1;
}
