import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printable } from '@cleat/core';
import { collectAnswers, type Given, type Surroundings } from './answers.js';
import { findLocalPackages, vendor } from './local-packages.js';
import { renderProject } from './render.js';
import type { Toolchain } from './toolchain.js';
import { requireEmpty, writeProject } from './write.js';

export interface Created {
  name: string;
  folder: string;
  files: string[];
}

/** Makes a project. What can go wrong is found before the first question. */
export async function create(
  dir: string,
  given: Given & { local: boolean },
  toolchain: Toolchain,
  surroundings: Surroundings,
): Promise<Created> {
  const { cwd, env } = surroundings;
  const folder = resolve(cwd, dir);
  requireEmpty(folder);
  const packages = given.local && findLocalPackages([dirname(fileURLToPath(import.meta.url)), cwd]);

  const answers = await collectAnswers(folder, given, surroundings);
  const vendored = packages ? vendor(packages, env) : undefined;
  const files = new Map([
    ...renderProject(answers, toolchain, vendored?.ranges),
    ...(vendored?.files ?? []),
  ]);
  writeProject(folder, files);
  return { name: answers.name, folder, files: [...files.keys()].sort() };
}

function quoted(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (process.platform === 'win32') return /^[\w.\\/:-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export function nextSteps({ name, folder }: Created, cwd: string): string {
  const path = relative(cwd, folder);
  const commands = [
    path && `cd ${quoted(path.startsWith('..') ? folder : path)}`,
    !existsSync(join(folder, '.git')) && 'git init --initial-branch=main',
    'npm install',
    'npm run dev -- greet Ada',
    'npm run check',
  ].flatMap((command) => (command ? `  ${command}` : []));
  const lines = [
    `Created ${name}. Next:`,
    '',
    ...commands,
    '',
    'CONTRIBUTING.md says how to release it.',
  ];
  return `${printable(lines.join('\n'))}\n`;
}
