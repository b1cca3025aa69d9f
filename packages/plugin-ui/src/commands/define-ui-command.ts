import { defineCommand, type HandlerArgs, InvalidConfigError } from '@cleat/core';

/** Fails clearly where `ui.render` would fail with a TypeError. */
export function requireUI(run: HandlerArgs): void {
  if (Object.hasOwn(run, 'ui')) return;
  throw new InvalidConfigError({
    message: `"${run.context.command || run.cli.config.name}" draws an interface, but no plugin draws. Add uiPlugin to the plugins.`,
  });
}

/** Declares a command whose handler draws through `ui`. */
export const defineUICommand: typeof defineCommand = (command) =>
  defineCommand({
    ...command,
    setup(run) {
      requireUI(run as HandlerArgs);
      return command.setup?.(run);
    },
  });
