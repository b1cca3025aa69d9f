import type { StandardSchemaV1 } from '@standard-schema/spec';
import { TaggedError } from './tagged-error.js';

interface Explained {
  message: string;
  /** What to do about it. Printed under the message. */
  hint?: string | undefined;
  cause?: unknown;
}

/** The command line is wrong. */
export class UsageError extends TaggedError('UsageError')<Explained>() {
  readonly exitCode: number = 2;
}

/** No command has the given name. */
export class CommandNotFoundError extends TaggedError('CommandNotFoundError')<
  Explained & { command: string }
>() {
  readonly exitCode: number = 2;
}

/** A command could not be loaded, or threw something that is not an `Error`. */
export class CommandExecutionError extends TaggedError('CommandExecutionError')<
  Explained & { command: string }
>() {}

/** One thing wrong with one value. */
export interface ValidationIssue {
  /** The value as the user knows it: `--port`, `<target>`. */
  name: string;
  message: string;
  /** The variable or file that the value came from, if not the command line. */
  source?: string | undefined;
}

/** An option's value is not acceptable. */
export class OptionValidationError extends TaggedError('OptionValidationError')<
  Explained & { command: string; option: string }
>() {
  readonly exitCode: number = 2;
}

interface ValidationDetails {
  option: string;
  value: unknown;
  command: string;
  expectedType: string;
  hint?: string | undefined;
  issues?: readonly ValidationIssue[];
}

/** Validation failed. `issues` lists every fault; the other fields describe the first. */
export class CleatValidationError extends TaggedError('CleatValidationError')<
  Explained & ValidationDetails
>() {
  readonly exitCode: number = 2;
  constructor(message: string, details: ValidationDetails) {
    super({ message, ...details });
  }
}

/** The issues of a Standard Schema, as an error. */
export class SchemaError extends TaggedError('SchemaError')<
  Explained & { issues: readonly StandardSchemaV1.Issue[] }
>() {
  constructor(issues: readonly StandardSchemaV1.Issue[]) {
    super({ message: issues.map((issue) => issue.message).join('\n'), issues });
  }
}

/** A CLI, command or configuration is defined wrongly. */
export class InvalidConfigError extends TaggedError('InvalidConfigError')<Explained>() {}

/** No configuration file was found. */
export class ConfigNotFoundError extends TaggedError('ConfigNotFoundError')<
  Explained & { searched: string[] }
>() {
  readonly exitCode: number = 1;
}

/** A configuration file could not be read. */
export class ConfigLoadError extends TaggedError('ConfigLoadError')<
  Explained & { path: string }
>() {
  readonly exitCode: number = 1;
}

/** A plugin's module or factory failed. */
export class PluginLoadError extends TaggedError('PluginLoadError')<
  Explained & { plugin: string }
>() {}

/** What was given as a plugin is not one. */
export class PluginValidationError extends TaggedError('PluginValidationError')<
  Explained & { plugin: string }
>() {}

/** A plugin's hook threw. */
export class PluginHookError extends TaggedError('PluginHookError')<
  Explained & { plugin: string; hook: string }
>() {}

/** Why `signal` was aborted: a signal, or a closed pipe. It ends a run without a message. */
export class InterruptedError extends TaggedError('InterruptedError')<{
  message: string;
  exitCode: number;
}>() {}

/** The user left a prompt with Ctrl-C or Escape. Uncaught, it ends the run quietly with 130. */
export class PromptCancelledError extends TaggedError('PromptCancelledError')<{
  message: string;
}>() {
  readonly exitCode: number = 130;
  constructor(message = 'The prompt was cancelled') {
    super({ message });
  }
}

/** A command ended with an exit code other than 0. Uncaught, it ends the run with that code. */
export class ShellError extends TaggedError('ShellError')<{
  message: string;
  command: string;
  exitCode: number;
  stdout: string;
  stderr: string;
}>() {}
