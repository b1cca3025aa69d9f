import { aiAgentPlugin } from '@cleat/plugin-ai-detect'; // plugin-ai-detect
import { completionsPlugin } from '@cleat/plugin-completions'; // plugin-completions
import { configMergerPlugin } from '@cleat/plugin-config'; // plugin-config
import { mcpServerPlugin } from '@cleat/plugin-mcp'; // plugin-mcp

// One line each: `npm run setup -- --without` drops the lines that end in a plugin's name.
export const plugins = [
  aiAgentPlugin(), // plugin-ai-detect
  mcpServerPlugin(), // plugin-mcp
  completionsPlugin(), // plugin-completions
  configMergerPlugin(), // plugin-config
] as const;
