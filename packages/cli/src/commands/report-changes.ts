import { type HandlerArgs, printable } from '@cleat/core';
import { portablePath } from '../project/paths.js';

type Context = Pick<HandlerArgs, 'cwd' | 'host' | 'output' | 'formatExplicit' | 'runtime'> & {
  flags: { check: boolean | undefined };
};

/** Says which generated files changed, or with `--check` fails if any would have. */
export function reportChanges(paths: string[], context: Context): void {
  const changed = paths.map((path) => portablePath(context.cwd, path));
  if (context.flags.check && changed.length > 0) {
    const hint = `Run \`cleat ${context.runtime.command}\` without --check to update them.`;
    throw Object.assign(new Error(['These files are out of date:', ...changed].join('\n  ')), {
      hint,
    });
  }
  const lines = changed.map((path) => `Updated ${path}`).join('\n') || 'Up to date.';
  if (context.formatExplicit) context.output({ changed });
  else context.host.stdout.write(`${printable(lines)}\n`);
}
