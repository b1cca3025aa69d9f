import {
  type Arguments,
  defineCommand,
  type None,
  type Options,
  type PluginConfig,
} from '@cleat/core';
import type { ContextOf, InputProps, TypedCommand, View } from './view.js';

/** Declares a command that is a component. Its props are the flags, the arguments and the data. */
export function defineComponentCommand<
  TOptions extends Options = None,
  TArgs extends Arguments = None,
  const TPlugins extends readonly PluginConfig[] = [],
  TData extends object = None,
>(
  definition: Omit<TypedCommand<TOptions, TArgs, TPlugins>, 'render'> & {
    /** Runs before anything is drawn. */
    getData?(context: ContextOf<TypedCommand<TOptions, TArgs, TPlugins>>): TData | Promise<TData>;
  } & NoInfer<View<Omit<InputProps<TOptions, TArgs>, keyof TData> & TData>>,
): NoInfer<TypedCommand<TOptions, TArgs, TPlugins>> {
  const { component, load, getData, ...command } = definition;
  return defineCommand<TOptions, object, string, TArgs, None, TPlugins>({
    ...command,
    async render(run) {
      const [{ loadView }, data] = await Promise.all([
        import('../app/load-view.js'),
        getData?.(run),
      ]);
      return loadView(definition, { ...run.flags, ...run.args, ...data });
    },
  });
}
