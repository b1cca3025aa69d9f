import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cleanEnv, start, tempFolder } from '@cleat/test-support';
import { BUN_FLAGS, findBun } from '../src/worker/find-bun.js';

/** Runs a source file as it is, with no bundler. */
export const runSource = (root, file, ...args) =>
  start(findBun(), [...BUN_FLAGS, join(root, file), ...args], { cwd: tempFolder() }).finished;

/** Gives a user what npm would pack and `packages`, and deletes the project. Returns the copy. */
export function install(root, packages = []) {
  const pack = 'npm pack --dry-run --json --ignore-scripts --offline --no-update-notifier';
  const [{ files }] = Object.values(JSON.parse(execSync(pack, { cwd: root, env: cleanEnv() })));
  const modules = join(tempFolder(), 'node_modules');
  for (const { path } of files) cpSync(join(root, path), join(modules, 'app', path));
  for (const name of packages)
    cpSync(join(root, 'node_modules', name), join(modules, name), { recursive: true });
  rmSync(root, { recursive: true });
  return join(modules, 'app');
}

/** The text of every file in a folder, as one. */
export function textIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map((file) => readFileSync(join(file.parentPath, file.name), 'utf8'))
    .join('\n');
}
