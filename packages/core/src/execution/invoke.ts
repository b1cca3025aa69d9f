import { isCI } from '../host/terminal.js';
import { createLogger } from '../output/logger.js';
import type { Scope } from '../parsing/scope.js';
import { callHook } from '../plugin/call-hook.js';
import { createCommandContext } from '../plugin/command-context.js';
import type { CommandContext } from '../plugin/contexts.js';
import { prepareRun } from '../plugin/prepare-run.js';
import type { PluginSet } from '../plugin/start-plugins.js';
import { freshStore } from '../plugin/store.js';
import { argumentInputs, optionInputs } from '../resolution/input.js';
import { type GivenValues, resolveInputs, valuesOf } from '../resolution/resolve-inputs.js';
import { type CommandNode, chainOf, pathOf } from '../routing/tree.js';
import { createHandlerArgs } from './create-handler-args.js';
import { perform } from './perform.js';
import type { Session } from './session.js';

export interface Invocation {
  node: CommandNode;
  scope: Scope;
  given: GivenValues;
  positional: string[];
}

/** The CLI's plugins, then those of each command on the way. The root's serve the root alone. */
function pluginSetsFor(node: CommandNode, { app }: Session): PluginSet[] {
  const nodes = node.parent ? chainOf(node).slice(1) : [node];
  const shared = node.command.standalone ? undefined : app.plugins;
  return [shared, ...nodes.map(({ plugins }) => plugins)].filter((set) => set !== undefined);
}

/** The path that `run` and `execute` share: from given values to the handler's result. */
export async function invoke(invocation: Invocation, session: Session): Promise<unknown> {
  const { node, scope, given, positional } = invocation;
  session.invocation = invocation;
  const commandDef = node.command;
  const command = pathOf(node).join(' ');
  const sets = pluginSetsFor(node, session);
  const plugins = sets.flatMap((set) => set.plugins);
  const store = freshStore(plugins) as CommandContext['store'];

  const inputs = [
    ...argumentInputs(commandDef.args),
    ...optionInputs(scope, commandDef.standalone),
  ];
  const resolution = { command, inputs, given, rules: commandDef.rules };
  const sources =
    plugins.length > 0 ? await prepareRun(plugins, resolution, { commandDef, store }, session) : [];
  const checked = await resolveInputs({ ...resolution, sources }, session);

  const context = createCommandContext({
    command,
    commandDef,
    args: positional,
    flags: valuesOf(checked, 'option'),
    env: { isCI: isCI(session.host) },
    store,
    logger: createLogger(session),
  });
  const args = await createHandlerArgs(context, valuesOf(checked, 'argument'), session);
  for (const plugin of plugins) {
    const tools =
      plugin.extend && (await callHook(plugin, 'extend', () => plugin.extend?.(args, commandDef)));
    if (tools) Object.defineProperties(args, Object.getOwnPropertyDescriptors(tools));
  }
  return perform(
    args,
    plugins,
    sets.flatMap((set) => set.middleware),
    session,
  );
}
