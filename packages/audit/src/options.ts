/** Settings for an audit. All are optional. */
export interface AuditOptions {
  /** Where a relative target starts, and whose npm settings fetch a `name@version`. */
  cwd?: string | undefined;
  /** Run the package's build, type check and tests. Nothing else executes its code. */
  runScripts?: boolean | undefined;
  /** Do not ask the registry for advisories. */
  offline?: boolean | undefined;
  /** Rules to switch off, on top of those in package.json. */
  off?: readonly string[] | undefined;
  /** The lowest score that is `ok`. It overrides the one in package.json. */
  minScore?: number | undefined;
  /** The environment of child processes. */
  env?: Record<string, string | undefined> | undefined;
  signal?: AbortSignal | undefined;
}
