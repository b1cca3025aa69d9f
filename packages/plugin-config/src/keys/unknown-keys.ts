import type { CLI, CommandDescription } from '@cleat/core';
import type { Logger } from '@cleat/core/plugin';
import type { ConfigPluginOptions } from '../settings.js';
import { type Entry, labelOf } from './entries.js';
import { familyOf, isKeyOf, optionsOf } from './options.js';

const MAX_WARNINGS = 10;

const isKnown = ({ loaded, standalone }: CommandDescription) => loaded || standalone;

const takes = (command: CommandDescription, key: string) =>
  optionsOf(command).some((option) => isKeyOf(key, option));

/** Imports commands one by one until one takes the key. One that cannot be looked into might. */
async function mightTake(command: CommandDescription, key: string, cli: CLI): Promise<boolean> {
  let known = command;
  if (!isKnown(command)) {
    if (command.onDemand) return true;
    try {
      known = await cli.describe({ path: command.path, load: false, schemas: false });
    } catch {
      return true;
    }
  }
  if (takes(known, key)) return true;
  for (const child of known.commands) {
    if (await mightTake(child, key, cli)) return true;
  }
  return false;
}

async function adviceFor({ section, key }: Entry): Promise<string | undefined> {
  if (section.options.some((it) => it.origin === 'built-in' && it.name === key)) {
    return `--${key} can only be given on the command line.`;
  }
  const { suggest } = await import('@cleat/core/suggest');
  const options = familyOf(section).flatMap(optionsOf);
  const commands = section.commands.filter(({ hidden }) => !hidden);
  const names = [...options.filter(({ hidden }) => !hidden), ...commands].map(({ name }) => name);
  const meant = commands.find(({ aliases }) => aliases.includes(key))?.name ?? suggest(key, names);
  if (meant === key) return 'It names a command, so it must hold keys of its own.';
  return meant && `Did you mean "${meant}"?`;
}

/**
 * Warns of keys that no command takes. While some commands are not imported, a key may be theirs:
 * they are looked into only for one that resembles a known name, and is thus likely a typo.
 */
export async function warnOfUnknownKeys(
  entries: readonly Entry[],
  { extraKeys = [] }: ConfigPluginOptions,
  { cli, logger }: { cli: CLI; logger: Logger },
): Promise<void> {
  let warnings = 0;
  for (const entry of entries) {
    const { section, key, file } = entry;
    const family = familyOf(section);
    if (extraKeys.includes(labelOf(entry)) || family.some((it) => takes(it, key))) continue;
    const advice = await adviceFor(entry);
    const isCertain = family.every(isKnown);
    if (!isCertain && (!advice || (await mightTake(section, key, cli)))) continue;
    if (++warnings > MAX_WARNINGS) {
      logger.warn('There are more unknown keys.');
      return;
    }
    logger.warn(`Unknown key "${labelOf(entry)}" in ${file}.${advice ? ` ${advice}` : ''}`);
  }
}
