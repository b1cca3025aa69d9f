export type { CLIConfig as CleatConfigInput, ResolvedConfig } from '../definition/cli-config.js';
export type { PathInfo } from '../host/paths.js';
export type { Logger } from '../output/logger.js';
export type {
  CommandContext,
  CommandDefinition,
  CommandResult,
  EnvironmentInfo,
  Middleware,
  PluginContext,
  PluginStore,
  RunContext,
  SourcedValue,
  ValueSource,
} from './contexts.js';
export { createPlugin } from './create-plugin.js';
export type { CleatPlugin, PluginConfig, PluginFactory } from './plugin.js';
export type { InferPluginOptions, InferPluginStore, MergeStores, StoreOf } from './type-helpers.js';
