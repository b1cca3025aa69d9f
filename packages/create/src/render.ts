import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import type { Answers } from './answers.js';
import { licenseFor } from './license.js';
import { manifestFor } from './manifest.js';
import type { Toolchain } from './toolchain.js';

/** Contents by path, with forward slashes. */
export type Files = Map<string, string | Uint8Array>;

// Found by the package's name, since the bundler decides how deep this module lies.
const TEMPLATES = join(
  dirname(createRequire(import.meta.url).resolve('create-cleat/package.json')),
  'templates',
);

/** Keeps `{{#flag}}` sections whose flag is on, then fills each `{{key}}` in one pass. */
function fill(template: string, values: Record<string, string | boolean>): string {
  const lookUp = (key: string) => {
    const value = values[key];
    if (value === undefined) throw new Error(`create-cleat was built without a value for ${key}.`);
    return value;
  };
  return template
    .replaceAll('\r\n', '\n')
    .replace(/\{\{#(\w+)\}\}\n(.*?)\{\{\/\1\}\}\n/gs, (_, key: string, text: string) =>
      lookUp(key) ? text : '',
    )
    .replace(/\{\{([\w/-]+)\}\}/g, (_, key: string) => String(lookUp(key)));
}

const escapeMarkdown = (text: string) =>
  text.replace(/[\\`*_[\]<>&~]|^[#+=-]|(?<=^\d+)[.)]/g, String.raw`\$&`);

/** The text files of a new project. */
export function renderProject(
  answers: Answers,
  toolchain: Toolchain,
  vendored: Record<string, string> = {},
): Files {
  const values = {
    ...answers,
    ...toolchain.actions,
    description: escapeMarkdown(answers.description),
    branchJson: JSON.stringify(answers.branch),
    library: !answers.cliOnly,
    local: Object.keys(vendored).length > 0,
  };
  const isLeftOut = (path: string) =>
    (answers.cliOnly && path.startsWith('src/index.')) ||
    (!answers.eslint && path.startsWith('eslint.'));

  const files: Files = new Map([
    ['package.json', `${JSON.stringify(manifestFor(answers, toolchain, vendored), null, 2)}\n`],
    ['LICENSE', licenseFor(answers.license, answers.author)],
  ]);
  for (const file of readdirSync(TEMPLATES, { recursive: true, encoding: 'utf8' })) {
    // npm would drop a .gitignore from this package, and tools would obey a template's real name.
    const path = file
      .replaceAll(sep, '/')
      .replace(/^_/, '.')
      .replace(/\.tmpl$/, '');
    if (!file.endsWith('.tmpl') || isLeftOut(path)) continue;
    files.set(path, fill(readFileSync(join(TEMPLATES, file), 'utf8'), values));
  }
  for (const [file, text] of Object.entries(toolchain.publisher)) {
    files.set(`scripts/publish/${file}`, text.replaceAll('\r\n', '\n'));
  }
  return files;
}
