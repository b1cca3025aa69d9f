import type { Handler, HandlerArgs, Spinner } from '@cleat/core';
import type { PluginContext } from '@cleat/core/plugin';
import type { CallToolResult, Progress, Tool } from '@modelcontextprotocol/client';
import { type Connection, connect } from './connection.js';
import { McpError } from './failure.js';
import type { RemoteServer } from './types.js';

/** What a result has to say: its structured content, else its text, else its blocks as they are. */
function dataOf({ structuredContent, content, isError }: CallToolResult, tool: Tool): unknown {
  const texts = content.flatMap((block) => (block.type === 'text' ? block.text : []));
  if (isError) {
    const details =
      structuredContent === undefined ? 'no reason given' : JSON.stringify(structuredContent);
    throw new McpError({ message: `${tool.name} failed: ${texts.join('\n') || details}` });
  }
  if (structuredContent !== undefined) return structuredContent;
  if (content.length === 0) return undefined;
  return texts.length === content.length ? texts.join('\n') : content;
}

async function callTool(connection: Connection, tool: Tool, context: HandlerArgs) {
  let spinner: Spinner | undefined;
  const onprogress = ({ message = tool.name, progress, total }: Progress) => {
    const text = total ? `${message} (${Math.floor((progress / total) * 100)}%)` : message;
    spinner = spinner?.update(text) ?? context.spinner(text).start();
  };
  const result = await connection
    .call(tool, context.flags, { signal: context.signal, onprogress })
    .finally(() => spinner?.stop());
  const data = dataOf(result, tool);
  if (data !== undefined) context.output(data);
  return result;
}

/** Lists a server's tools, and makes the handlers that call them. */
export async function discover(
  name: string,
  server: RemoteServer,
  context: PluginContext,
): Promise<{ tools: Tool[]; createHandler: (toolName: string) => Handler }> {
  const { config, host, logger, signal } = context;
  const identity = { name: config.name, version: config.version ?? '0.0.0' };
  const first = await connect(name, server, { identity, host, logger, signal });
  const tools = await first.listTools().catch(async (error: unknown) => {
    await first.close();
    throw error;
  });
  if (tools.length === 0) logger.warn(`The MCP server "${name}" has no tools.`);

  // Kept for a call in the same run, so that the server starts once. Help and mistakes make none.
  const spare = [first];
  context.onExit(() => void spare.pop()?.close());

  const createHandler =
    (toolName: string): Handler =>
    async (run) => {
      const tool = tools.findLast((it) => it.name === toolName) as Tool;
      const caller = { identity, host: run.host, logger: run.context.logger, signal: run.signal };
      const connection = spare.pop() ?? (await connect(name, server, caller));
      try {
        return await callTool(connection, tool, run);
      } finally {
        await connection.close();
      }
    };
  return { tools, createHandler };
}
