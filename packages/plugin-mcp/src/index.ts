export { type ConvertOptions, createCommandsFromMCPTools } from './client/create-commands.js';
export { type McpPluginOptions, mcpPlugin } from './client/mcp-plugin.js';
export type { HttpServer, MCPTool, MCPToolGroup, StdioServer } from './client/types.js';
export {
  type McpServerPluginOptions,
  mcpServerPlugin,
  type ToolSettings,
} from './server/mcp-server-plugin.js';
