import { TaggedError } from '../errors/tagged-error.js';

/** A command ended with an exit code other than 0. Uncaught, it ends the run with that code. */
export class ShellError extends TaggedError('ShellError')<{
  message: string;
  command: string;
  exitCode: number;
  stdout: string;
  stderr: string;
}>() {}
