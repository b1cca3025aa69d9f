import type { Command } from '../definition/command.js';
import { createHost, type Host } from '../host/host.js';
import { addCommand } from '../routing/tree.js';
import type { CLI, ExecuteOptions } from './cli-types.js';
import { run, runAsProcess } from './run.js';
import { type App, createSession, type Session } from './session.js';
import { loadManifest, startApp } from './start-app.js';

/** The methods of a CLI. With a `parent`, what they start inherits that run's surroundings. */
export function cliOf(app: App, parent?: Session): CLI {
  const begin = (...layers: (Partial<Host> | undefined)[]): Session => {
    if (!parent) return createSession(app, createHost(...layers));
    const host = createHost(parent.host, { signal: parent.lifetime.signal }, ...layers);
    const { settings, agentDetected, secrets } = parent;
    return { ...createSession(app, host), settings, agentDetected, secrets };
  };
  // Reading the parent's signal would start its grace period, which these have no use for.
  const current = (host?: Partial<Host>) => parent ?? begin(host);
  // Reading the tree can start plugins. What they open is released, unless a parent run owns it.
  const inspect = async <T>(read: (session: Session) => Promise<T>): Promise<T> => {
    const session = current();
    try {
      return await read(session);
    } finally {
      if (!parent) session.lifetime.end();
    }
  };
  const cli: CLI = {
    get config() {
      return app.config;
    },
    command(command: Command) {
      addCommand(app.root, command.name, command);
      return cli;
    },
    load: (manifest) => loadManifest(manifest, current()),
    init: (options) => startApp(current(options?.host)),
    run(argv, options) {
      const ownsProcess = !parent && !options?.host;
      const session = ownsProcess ? createSession(app, createHost(), true) : begin(options?.host);
      session.argv = argv ?? session.host.argv;
      return ownsProcess ? runAsProcess(session, argv) : run(session);
    },
    async execute(path: string, options: ExecuteOptions = {}) {
      const { execute } = await import('./execute.js');
      const session = begin(options.host, { signal: options.signal });
      return execute(path, options, session, parent?.invocation);
    },
    async complete(words, options = {}) {
      const { complete } = await import('../completion/complete.js');
      return inspect((session) => complete(words, options, session));
    },
    async describe(options = {}) {
      const { describeAt } = await import('../description/describe.js');
      return inspect((session) => describeAt(options, session));
    },
  };
  return cli;
}
