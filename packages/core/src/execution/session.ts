import type { ResolvedConfig } from '../definition/cli-config.js';
import type { Host } from '../host/host.js';
import type { OutputFormat } from '../output/format.js';
import type { PluginSet } from '../plugin/start-plugins.js';
import type { CommandNode } from '../routing/tree.js';
import type { Invocation } from './invoke.js';
import { createLifetime, type Lifetime } from './lifetime.js';

/** The state of a CLI, shared by all its runs. */
export interface App {
  config: ResolvedConfig;
  root: CommandNode;
  plugins?: PluginSet;
  shared: Map<string, unknown>;
  starting?: Promise<void>;
}

/** The built-in flags of a run. */
export interface Settings {
  format?: OutputFormat | undefined;
  color?: boolean;
  verbose?: boolean;
  help?: boolean;
  llms?: boolean;
  version?: boolean;
}

/** The state of one `run` or `execute`. */
export interface Session {
  app: App;
  host: Host;
  argv: readonly string[];
  startTime: number;
  settings: Settings;
  lifetime: Lifetime;
  agentDetected: boolean;
  /** Values to mask in whatever the framework prints. */
  secrets: unknown[];
  /** Set once the command is known. */
  invocation?: Invocation;
}

export function createSession(app: App, host: Host, ownsProcess = false): Session {
  return {
    app,
    host,
    argv: [],
    startTime: Date.now(),
    settings: {},
    lifetime: createLifetime(host.signal, ownsProcess),
    agentDetected: false,
    secrets: [],
  };
}
