import type { Command } from '../definition/command.js';
import type { Session } from '../execution/session.js';
import { printable } from '../text/printable.js';
import {
  type Formatter,
  type Json,
  loadFormatter,
  type OutputFormat,
  toJsonText,
} from './format.js';
import { writeQueueOf } from './write-queue.js';

export const isAgent = (session: Session): boolean =>
  session.agentDetected || !session.host.stdout.isTTY;

/** The flag, else the command's default, else text for a person and JSON for a program. */
export function formatOf(session: Session, command: Command): OutputFormat {
  return session.settings.format ?? command.defaultFormat ?? (isAgent(session) ? 'json' : 'text');
}

/** Makes a handler's `output()`. */
export async function createOutput(
  session: Session,
  command: Command,
): Promise<(data: unknown) => void> {
  const { host, settings } = session;
  if (host.onOutput) return host.onOutput;
  if (command.outputPolicy === 'agent-only' && !isAgent(session) && !settings.format) {
    return () => undefined;
  }
  const format = formatOf(session, command);
  const write = (text: string) => {
    if (text !== '') host.stdout.write(`${printable(text)}\n`);
  };
  // One line a call in a pipe, so that several calls make JSON Lines.
  if (format === 'json') return (data) => write(toJsonText(data, host.stdout.isTTY ? 2 : 0));

  // A format that was chosen is loaded now. The terminal's default waits for a first call.
  let formatter = (settings.format ?? command.defaultFormat) && (await loadFormatter(format));
  let separator = '';
  const print = (using: Formatter, json: string) => {
    write(separator + using(JSON.parse(json) as Json));
    separator = { yaml: '---\n', md: '\n', toon: '\n', text: '' }[format];
  };
  return (data) => {
    const json = toJsonText(data);
    const onLoad = (loaded: Formatter) => {
      formatter = loaded;
      print(loaded, json);
    };
    if (formatter) print(formatter, json);
    else writeQueueOf(host).print(loadFormatter(format), onLoad, () => write(json));
  };
}
