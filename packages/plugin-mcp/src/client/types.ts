/** A tool as a server lists it. The SDK's own `Tool` fits. */
export interface MCPTool {
  name: string;
  title?: string | undefined;
  description?: string | undefined;
  /** The JSON Schema of its arguments. */
  inputSchema?: object | undefined;
}

/** Tools that a `toolsProvider` has found. A namespace becomes a group of commands. */
export interface MCPToolGroup {
  namespace?: string;
  tools: readonly MCPTool[];
}

type Variables = Record<string, string | undefined>;

/** Entries that are `undefined` are left out. A function gets the variables of the run. */
export type Entries = Variables | ((env: Variables) => Variables | Promise<Variables>);

interface ServerSettings {
  /** Shown in the list of commands. */
  description?: string;
  /** Milliseconds to start or reach the server, and for each page of its tools. Default 20,000. */
  connectTimeout?: number;
  /** Milliseconds that a call may go without a result or a progress report. Default 60,000. */
  timeout?: number;
}

/** A program that speaks MCP on its stdin and stdout. */
export interface StdioServer extends ServerSettings {
  /** Started without a shell. */
  command: string;
  args?: readonly string[];
  /** Variables beside the few that every server gets, such as `PATH` and `HOME`. */
  env?: Entries;
  cwd?: string;
  url?: never;
}

/** A server that speaks streamable HTTP. */
export interface HttpServer extends ServerSettings {
  url: string | URL;
  headers?: Entries;
  command?: never;
}

export type RemoteServer = StdioServer | HttpServer;
