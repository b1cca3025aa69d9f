import { realpathSync } from 'node:fs';
import { type BuildSettings, loadConfig, type ProjectConfig } from './config.js';
import { type Entries, findEntries } from './entries.js';
import { type Manifest, readManifest } from './manifest.js';

/** Settings given as flags. Those left undefined fall back to the config file. */
export type Overrides = { [Key in keyof BuildSettings]?: BuildSettings[Key] | undefined };

export interface Project extends Entries {
  root: string;
  manifest: Manifest;
  config: ProjectConfig;
  settings: BuildSettings;
}

export async function openProject(folder: string, overrides: Overrides = {}): Promise<Project> {
  // The bundler names each file by its real path.
  const root = realpathSync(folder);
  const manifest = readManifest(root);
  const config = await loadConfig(root);
  const given = [...Object.entries(config.build ?? {}), ...Object.entries(overrides)];
  const settings: BuildSettings = Object.fromEntries(
    given.filter(([, value]) => value !== undefined),
  );
  return { root, manifest, config, settings, ...findEntries(root, manifest, settings) };
}
