import { posix } from 'node:path';
import { textEntries } from '../json-values.js';
import type { Project } from './project.js';

const SCRIPT_CALL =
  /\b(?:npm|pnpm|yarn|bun|node --run|run-[sp])\s+(?:run(?:-script)?\s+)?([\w:.-]+)/g;
const SHELL_FILE = /(?<![\w./-])[\w.-]+(?:\/[\w.-]+){1,8}/g;

/** A command, followed by the package scripts and shell files that it calls, at any depth. */
export function expandCommand(project: Project, command: string, from = '.'): string {
  const scripts = project.manifests.flatMap((manifest) => textEntries(manifest.scripts));
  const reachable = from === '.' ? [...project.scripts] : scripts;
  const found = new Set([command]);
  for (const text of found) {
    for (const [, name] of text.matchAll(SCRIPT_CALL)) {
      for (const [key, script] of reachable) {
        if (key === name || key === `pre${name ?? ''}`) found.add(script);
      }
    }
    for (const [path] of text.matchAll(SHELL_FILE)) {
      const file = project.read(posix.join(from, path));
      if (/^#!.*sh\b/.test(file)) found.add(file);
    }
  }
  return [...found].join('\n').replace(/^[ \t]*#.*/gm, '');
}

/** The package's script of that name, expanded. */
export function scriptCommand(project: Project, name: string): string {
  return expandCommand(project, project.scripts.get(name) ?? '');
}
