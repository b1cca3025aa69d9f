// Reaching the whole of the main entry keeps the bundler from cutting it into several files.
import '../index.js';

export type { CLIConfig as CleatConfigInput, ResolvedConfig } from '../definition/cli-config.js';
export type { PathInfo } from '../host/paths.js';
export type { Logger } from '../output/logger.js';
export { composePlugins } from './compose-plugins.js';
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
export { deepMerge } from './deep-merge.js';
export {
  createMockCommandContext,
  createMockPluginContext,
  type MockPluginContext,
} from './mock-contexts.js';
export type { CleatPlugin, PluginConfig, PluginFactory } from './plugin.js';
export {
  assertPluginBehavior,
  createTestPlugin,
  type HookResult,
  type HookResults,
  type HookScenario,
  testPluginHooks,
} from './test-hooks.js';
export type { InferPluginOptions, InferPluginStore, MergeStores, StoreOf } from './type-helpers.js';
