import { setTimeout as delay } from 'node:timers/promises';
import type { Host } from '@cleat/core';
import type { Logger } from '@cleat/core/plugin';
import {
  type CallToolResult,
  Client,
  type Progress,
  type Tool,
  UnsupportedProtocolVersionError,
} from '@modelcontextprotocol/client';
import { type Attempt, failure } from './failure.js';
import { ServerProcess } from './server-process.js';
import { transportFor } from './transport.js';
import type { RemoteServer } from './types.js';

const MAX_PAGES = 1000;
/** How long a server may take to hear that a session is over. */
const FAREWELL_MS = 1000;
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The run on whose behalf a server is used. */
export interface Caller {
  identity: { name: string; version: string };
  host: Host;
  logger: Logger;
  signal: AbortSignal;
}

export interface Connection {
  listTools(): Promise<Tool[]>;
  call(
    tool: Tool,
    input: Record<string, unknown>,
    options: { signal: AbortSignal; onprogress: (progress: Progress) => void },
  ): Promise<CallToolResult>;
  /** Never rejects. */
  close(): Promise<void>;
}

/**
 * Starts or reaches a server. A program is offered the `initialize` handshake first: asking for the
 * newer protocol ends or stalls some older servers, and avoiding that would start each one twice.
 */
export async function connect(
  name: string,
  server: RemoteServer,
  caller: Caller,
  mode: 'auto' | 'legacy' = server.command === undefined ? 'auto' : 'legacy',
): Promise<Connection> {
  const { identity, host, logger, signal } = caller;
  const { connectTimeout = 20_000, timeout = 60_000 } = server;
  const transport = await transportFor(name, server, host, logger);
  const debug = (...parts: unknown[]) => logger.debug(`${name}:`, ...parts);
  const client = new Client(identity, {
    versionNegotiation: { mode },
    listMaxPages: MAX_PAGES,
    // The SDK's default is the console, and stdout is for data.
    logger: { debug, warn: logger.warn },
  });
  client.onerror = debug;

  async function close() {
    if (!(transport instanceof ServerProcess)) {
      const farewell = transport.terminateSession().catch(debug);
      await Promise.race([farewell, delay(FAREWELL_MS, undefined, { ref: false })]);
    }
    await transport.close().catch(debug);
  }
  async function attempt<T>(
    activity: string,
    setting: Attempt['limit']['setting'],
    action: (timeout: number) => Promise<T>,
  ): Promise<T> {
    const milliseconds = Math.min({ connectTimeout, timeout }[setting], MAX_TIMER_MS);
    try {
      return await action(milliseconds);
    } catch (cause) {
      const stderr = transport instanceof ServerProcess ? transport.lastLines : [];
      throw failure(cause, { name, server, activity, limit: { setting, milliseconds }, stderr });
    }
  }

  // The SDK does not pass a signal on to its first request over HTTP.
  const abandon = () => void close();
  signal.throwIfAborted();
  signal.addEventListener('abort', abandon);
  try {
    await attempt('connecting', 'connectTimeout', (timeout) =>
      client.connect(transport, { timeout, signal }),
    );
  } catch (error) {
    await close();
    const isNewer = (error as Error).cause instanceof UnsupportedProtocolVersionError;
    if (isNewer && mode === 'legacy') return await connect(name, server, caller, 'auto');
    throw error;
  } finally {
    signal.removeEventListener('abort', abandon);
  }

  return {
    listTools: () =>
      attempt('listing its tools', 'connectTimeout', async (timeout) => {
        return (await client.listTools(undefined, { timeout, signal })).tools;
      }),
    call: (tool, input, options) =>
      attempt(`running ${tool.name}`, 'timeout', (timeout) =>
        client.callTool(
          { name: tool.name, arguments: input },
          { ...options, timeout, resetTimeoutOnProgress: true, toolDefinition: tool },
        ),
      ),
    close,
  };
}
