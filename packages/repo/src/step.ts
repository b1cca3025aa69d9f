import type { HandlerArgs } from '@cleat/core';

/** How a long job reports its parts, and learns that it should stop. */
export interface Progress {
  step: <T>(title: string, work: () => T | Promise<T>) => Promise<T>;
  signal: AbortSignal;
}

/** Logs each part of a command's work as it starts, and how long it took. */
export function progressOf({ context, signal }: Pick<HandlerArgs, 'context' | 'signal'>): Progress {
  return {
    signal,
    async step(title, work) {
      signal.throwIfAborted();
      context.logger.info(title);
      const start = performance.now();
      const result = await work();
      context.logger.info(`  done in ${((performance.now() - start) / 1000).toFixed(1)} s`);
      return result;
    },
  };
}
