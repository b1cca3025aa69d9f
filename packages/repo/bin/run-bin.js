// Usage: run-bin.js <workspace folder> [arguments...]
// Builds a workspace, silently unless that fails, then runs its bin where the user stands.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTurbo } from './run-turbo.js';

const [folder, ...args] = process.argv.slice(2);
const { name, bin } = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8'));
const build = runTurbo(['run', 'build', `--filter=${name}`], { stdio: 'pipe', encoding: 'utf8' });

if (build.status === 0) {
  const entry = resolve(folder, Object.values(bin)[0]);
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv = [process.execPath, entry, ...args];
  await import(pathToFileURL(entry).href);
} else {
  process.stderr.write(`${build.stdout}${build.stderr}`);
  process.exitCode = 1;
}
