import { resolve } from 'node:path';
import type { Host } from '@cleat/core';
import type { Logger } from '@cleat/core/plugin';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { McpError } from './failure.js';
import { ServerProcess } from './server-process.js';
import type { Entries, HttpServer, RemoteServer } from './types.js';

export type Transport = ServerProcess | StreamableHTTPClientTransport;

async function read(entries: Entries | undefined, host: Host): Promise<Record<string, string>> {
  const all = typeof entries === 'function' ? await entries(host.env) : (entries ?? {});
  return Object.fromEntries(
    Object.entries(all).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}

// No message here quotes a URL or a header's value, since either may hold a key.
const mistake = (name: string, fault: string) =>
  new McpError({ message: `The MCP server "${name}" ${fault}` });

async function overHttp(name: string, server: HttpServer, host: Host): Promise<Transport> {
  const url = URL.canParse(String(server.url)) ? new URL(server.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw mistake(name, 'needs a "command", or a "url" that starts with http:// or https://.');
  }
  if (url.username || url.password) {
    throw mistake(name, 'has credentials in its "url". Move them to its "headers".');
  }
  const headers = await read(server.headers, host);
  for (const [header, value] of Object.entries(headers)) {
    if (/[^\t -~\u0080-\u00ff]/.test(value.trim())) {
      throw mistake(
        name,
        `has a line break or another unusable character in its ${header} header.`,
      );
    }
  }
  return new StreamableHTTPClientTransport(url, { requestInit: { headers } });
}

/** A transport that has not started yet. */
export async function transportFor(
  name: string,
  server: RemoteServer,
  host: Host,
  logger: Logger,
): Promise<Transport> {
  if (server.command === undefined) return overHttp(name, server, host);
  const parameters = {
    command: server.command,
    args: [...(server.args ?? [])],
    env: await read(server.env, host),
    cwd: resolve(host.cwd, server.cwd ?? '.'),
  };
  return new ServerProcess(parameters, (line) => logger.debug(`${name}:`, line));
}
