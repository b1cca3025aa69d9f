import { existsSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type CommandDescription, createCLI, lazy } from '@cleat/core';
import { loadConfig, type ProjectConfig } from '../project/config.js';
import { isMarked, readText, syncFiles } from '../project/generated-files.js';
import { portablePath } from '../project/paths.js';
import { findCommands } from './find-commands.js';
import { MARK, PLACEHOLDER, renderManifest, renderTypes } from './render-modules.js';

export interface GenerateRequest {
  root: string;
  directory?: string | undefined;
  check?: boolean;
}

function locate(root: string, { commands = {} }: ProjectConfig, directory?: string) {
  const named = commands.manifest?.replace(/\.js$/, '.ts');
  const folder = resolve(
    root,
    directory ?? commands.directory ?? (named ? dirname(named) : 'src/commands'),
  );
  const manifest = named ? resolve(root, named) : join(folder, 'manifest.ts');
  return { folder, manifest, types: join(root, '.cleat', 'commands.gen.ts') };
}

/** The files that `generate` has written in this project, if it has been used there. */
export function generatedFiles(root: string, config: ProjectConfig): string[] {
  const { manifest, types } = locate(root, config);
  return isMarked(readText(manifest), MARK) ? [manifest, types] : [];
}

/** Brings the manifest and the types in step with the commands folder. */
export async function generate({ root, directory, check }: GenerateRequest) {
  const { folder, manifest, types } = locate(root, await loadConfig(root), directory);
  const shown = portablePath(root, folder);
  if (!existsSync(folder)) {
    throw new Error(`There is no folder ${shown}. Create it, or name another with --dir.`);
  }
  const missing = [manifest, types].filter((path) => !existsSync(path));
  if (check && missing.length > 0) return { changed: missing, notes: [] };

  const stubs = new Map(
    missing.map((at) => [at, at === types ? PLACEHOLDER : renderManifest(at, [])]),
  );
  syncFiles(stubs, { mark: MARK });
  try {
    const { commands, skipped } = await findCommands(root, folder, manifest);
    if (commands.length === 0) {
      throw new Error(`No file in ${shown} has a command as its default export.`);
    }
    // The framework itself checks the definitions, and works out what each command takes.
    const cli = createCLI({ name: 'cli' });
    await cli.load(Object.fromEntries(commands.map((it) => [it.path, lazy({}, () => it.command)])));
    const runnable = below(await cli.describe()).filter((it) => it.runnable);
    const files = new Map([
      [manifest, renderManifest(manifest, commands)],
      [types, renderTypes(runnable)],
    ]);
    const notes = skipped.map((file) => `Skipped ${file}: its default export is not a command.`);
    if (missing.includes(types) && !readText(join(root, 'tsconfig.json'))?.includes('.cleat')) {
      notes.push('Add ".cleat/*.ts" to "include" in tsconfig.json to have cli.execute checked.');
    }
    return { changed: syncFiles(files, { mark: MARK, check }), notes };
  } catch (error) {
    for (const path of missing) rmSync(path);
    throw error;
  }
}

function below({ commands }: CommandDescription): CommandDescription[] {
  return commands.flatMap((command) => [command, ...below(command)]);
}
