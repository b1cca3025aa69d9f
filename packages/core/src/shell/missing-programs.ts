import { $, CommandBuilder, createExecutableCommand } from 'dax';

type Handler = ReturnType<typeof createExecutableCommand>;

/**
 * dax does not wait for its "command not found" to be written. With stderr redirected to a file,
 * that write fails on the closed file and ends the process. This reports such programs in its place.
 */
export async function standInsForMissing(script: string): Promise<Record<string, Handler>> {
  const handlers = new Map<string, Handler>();
  const words = /[2&]>[^&]/.test(script) ? script.matchAll(/(?:^|[;&|(\n])\s*'?([\w-]+)/g) : [];
  for (const name of new Set(Array.from(words, ([, word = '']) => word))) {
    if (await $.commandExists(name)) continue;
    handlers.set(name, async (context) => {
      // The script may have changed PATH, or installed the program.
      const which = new CommandBuilder().command(['which', name]).clearEnv().env(context.env);
      const path = await which.cwd(context.cwd).noThrow().text();
      if (path) return createExecutableCommand(path)(context);
      return context.error(127, `${name}: command not found`);
    });
  }
  return Object.fromEntries(handlers);
}
