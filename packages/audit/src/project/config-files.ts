import { posix } from 'node:path';
import { withoutComments } from '../input/text.js';
import type { Project } from './project.js';

export interface ConfigFile {
  file: string;
  text: string;
}

/** Config is read as text, never imported. Relative imports are followed, for shared settings. */
export function readConfigs(project: Project, paths: string[]): ConfigFile[] {
  const queue = new Set(paths);
  const configs: ConfigFile[] = [];
  for (const file of queue) {
    const text = withoutComments(project.read(file));
    if (!text) continue;
    configs.push({ file, text });
    for (const [, path = ''] of text.matchAll(/(?:from|require\()\s*['"](\.[^'"\n]+)['"]/g)) {
      const base = posix.join(posix.dirname(file), path);
      for (const name of [base, base.replace(/js$/, 'ts'), `${base}.ts`, `${base}.js`]) {
        queue.add(name);
      }
    }
  }
  return configs;
}

/** The files that a command names with `--config` or `-c`. */
export function configsNamedIn(command: string): string[] {
  return [...command.matchAll(/\s(?:--config|-c)[ =]"?([\w./-]+)/g)].map(([, path = '']) => path);
}
