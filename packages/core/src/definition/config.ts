import type { CLIConfig } from './cli-config.js';

/** The content of `cleat.config.ts`. The `cleat` tool reads it; a built CLI never does. */
export interface CleatConfig extends CLIConfig {
  build?: {
    entry?: string | string[];
    outdir?: string;
    targets?: string[];
    compress?: boolean;
  };
  dev?: { watch?: boolean; inspect?: boolean };
}

/** Types the default export of `cleat.config.ts`. */
export function defineConfig<const TConfig extends CleatConfig>(config: TConfig): TConfig {
  return config;
}
