import type { CleatPlugin } from '@cleat/core/plugin';

/** The settings of the plugin. */
export interface Settings {
  /** Starts the message. Defaults to `Done`. */
  label?: string;
}

/** Reports on stderr how each command ended. */
export function __camel__Plugin({ label = 'Done' }: Settings = {}): CleatPlugin {
  return {
    name: '__name__',
    afterCommand({ command, exitCode = 0, logger }) {
      logger.info(`${label}: ${command} exited with ${exitCode}`);
    },
  };
}
