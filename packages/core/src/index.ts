export type { StandardSchemaV1 } from '@standard-schema/spec';
export type { Candidate, CompleteOptions, Completions } from './completion/types.js';
export type {
  Ambient,
  AmbientOf,
  Register,
  RegisteredAmbient,
  Within,
} from './definition/ambient.js';
export {
  type ArgumentMetadata,
  type Arguments,
  argument,
  type CLIArgument,
} from './definition/argument.js';
export type { BundlerOptions } from './definition/bundler-options.js';
export type { CLIConfig, ResolvedConfig } from './definition/cli-config.js';
export type { Command, CommandMeta, CommandSummary, Example, Rules } from './definition/command.js';
export { type CleatConfig, defineConfig } from './definition/config.js';
export {
  defineCommand,
  defineGroup,
  type Group,
  type None,
  type RunnableCommand,
} from './definition/define-command.js';
export { type CommandLoader, type LazyCommand, lazy, type Manifest } from './definition/lazy.js';
export {
  type CLIOption,
  type Completion,
  type CompletionRequest,
  type InferInputs,
  type InferOptions,
  type OptionMetadata,
  type Options,
  option,
} from './definition/option.js';
export type { CommandTuiOptions, ImageOptions, RendererOptions } from './definition/tui.js';
export type {
  ArgumentDescription,
  CommandDescription,
  DescribeOptions,
  InputDescription,
  OptionDescription,
} from './description/types.js';
export {
  CleatValidationError,
  CommandExecutionError,
  CommandNotFoundError,
  ConfigLoadError,
  ConfigNotFoundError,
  InterruptedError,
  InvalidConfigError,
  OptionValidationError,
  PluginHookError,
  PluginLoadError,
  PluginValidationError,
  PromptCancelledError,
  SchemaError,
  ShellError,
  UsageError,
  type ValidationIssue,
} from './errors/classes.js';
export { matchError } from './errors/match-error.js';
export { Err, Ok, Result } from './errors/result.js';
export { type Tagged, TaggedError, type TaggedErrorClass } from './errors/tagged-error.js';
export { toErrorMessage } from './errors/thrown.js';
export type { CLI, ExecuteOptions, RegisteredCommands, RunOptions } from './execution/cli-types.js';
export { createCLI } from './execution/create-cli.js';
export type {
  Handler,
  HandlerArgs,
  HandlerExtensions,
  RuntimeInfo,
} from './execution/handler-args.js';
export type { Host, InputStream, OutputStream } from './host/host.js';
export type { TerminalInfo } from './host/terminal.js';
export type { Colors } from './output/colors.js';
export { type Json, type OutputFormat, type OutputPolicy, toJsonText } from './output/format.js';
export type { Logger } from './output/logger.js';
export type { OptionOrigin } from './parsing/scope.js';
export type { CommandContext, PluginStore } from './plugin/contexts.js';
export type { CleatPlugin, PluginConfig } from './plugin/plugin.js';
export type { GroupSteps, Prompt, Question, TextPrompt } from './prompt/types.js';
export { jsonSchema } from './schema/json-schema.js';
export type { Infer, JsonSchema, Schema } from './schema/schema.js';
export type { ValueKind } from './schema/shape.js';
export type {
  Shell,
  ShellCommand,
  ShellReply,
  ShellRequest,
  ShellResult,
  ShellValue,
} from './shell/types.js';
export type {
  ProgressBar,
  ProgressFactory,
  ProgressUpdate,
  Spinner,
  SpinnerFactory,
} from './spinner/types.js';
export { printable } from './text/printable.js';
