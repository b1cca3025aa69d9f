/** What `completionsPlugin` takes. */
export interface CompletionsPluginOptions {
  /** The name that users type. By default the CLI's. */
  commandName?: string;
  /** What the shell runs at a TAB, with any arguments: `npx app`. By default `commandName`. */
  executable?: string | readonly string[];
  /** Whether the aliases of commands are offered. By default they are. */
  includeAliases?: boolean;
  /** Whether global and built-in options are offered. By default they are. */
  includeGlobalFlags?: boolean;
  /** Accepted and not used: the running CLI answers each TAB, so nothing is generated. */
  generatedPath?: string;
}
