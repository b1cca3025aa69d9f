import type { RunContext } from '@cleat/core/plugin';
import { entriesFor, entriesOf, rivalsFor, settle } from './keys/entries.js';
import { commandAt, optionsOf } from './keys/options.js';
import { warnOfUnknownKeys } from './keys/unknown-keys.js';
import { readFiles } from './reading/read-files.js';
import type { ConfigPluginOptions } from './settings.js';

/** Makes the files a source of values for the command that is about to run. */
export async function apply(
  paths: readonly string[],
  settings: ConfigPluginOptions,
  run: RunContext,
): Promise<void> {
  const files = await readFiles(paths, settings);
  for (const path of paths) run.logger.debug(`Read config from ${path}`);
  const root = await run.cli.describe({ load: false, schemas: false });
  const command = commandAt(root, run.command.split(' ').filter(Boolean)) ?? root;
  const entries = entriesFor(entriesOf(files, root), command);
  await warnOfUnknownKeys(entries, settings, run);
  run.addValueSource((name) => {
    const option = optionsOf(command).find((it) => it.name === name);
    return option && settle(rivalsFor(entries, option), settings);
  });
}
