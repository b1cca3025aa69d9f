import { describe } from '../description/describe.js';
import type { CommandDescription } from '../description/types.js';
import type { Session } from '../execution/session.js';
import { takesColor, widthOf } from '../host/terminal.js';
import { createColors } from '../output/colors.js';
import type { CommandNode } from '../routing/tree.js';
import { printable } from '../text/printable.js';
import { renderHelp } from './render-help.js';

/** Wider lines are hard to read. */
export const MAX_WIDTH = 100;

function withoutHidden(command: CommandDescription): CommandDescription {
  if (!command.loaded) return command;
  return {
    ...command,
    options: command.options.filter(({ hidden }) => !hidden),
    commands: command.commands.filter(({ hidden }) => !hidden).map(withoutHidden),
  };
}

async function helpText(node: CommandNode, session: Session): Promise<string> {
  const { host, settings, app } = session;
  const json = settings.format === 'json';
  const depth = json || settings.llms ? Infinity : 0;
  const command = withoutHidden(await describe(node, { depth, schemas: json }, session));
  if (json) return printable(JSON.stringify(command, undefined, host.stdout.isTTY ? 2 : 0));
  if (settings.llms)
    return printable((await import('./render-llms.js')).renderLlms(command, app.config.name));
  return renderHelp(command, {
    program: app.config.name,
    width: Math.min(widthOf(host), MAX_WIDTH),
    colors: createColors(takesColor(host, host.stdout, settings.color)),
  });
}

export async function showHelp(node: CommandNode, session: Session): Promise<void> {
  session.host.stdout.write(`${await helpText(node, session)}\n`);
}
