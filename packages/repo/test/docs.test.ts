// To check some pages only: PAGES=docs/forking.md,README.md npx vitest run test/docs.test.ts

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRoot, listFiles, readManifest, repositoryOf } from '@cleat/release/project';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkExamples } from '../src/docs/check-examples.js';
import { checkLinks } from '../src/docs/check-links.js';
import { parsePage } from '../src/docs/page.js';

const root = findRoot();
const files = await listFiles(root);
const pages = files
  // A changelog describes past versions.
  .filter((path) => path.endsWith('.md') && !path.endsWith('CHANGELOG.md'))
  .map((path) => parsePage(path, readFileSync(join(root, path), 'utf8')));
const site = { files, pages, repository: repositoryOf(readManifest(root)) };

const chosen = (process.env.PAGES?.split(',') ?? pages.map(({ path }) => path)).map((path) => {
  const page = pages.find((page) => page.path === path);
  if (!page) throw new Error(`PAGES names ${path}, which is no Markdown file under ${root}.`);
  return page;
});

const block = (code, info = 'ts') => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const samples = Object.entries({
  'wrong.md': `# Title\r\n\r\n- Item\r\n\r\n  \`\`\`ts\r\n  // Fine\r\n  const n: number = '';\r\n  \`\`\``,
  'modules.md': block('const n = 1;') + block('const n = 2;') + block('nope', 'sh'),
  'titles.md': block('export const n = 1;', 'ts title="a/n.ts"') + block("import './a/n.js';"),
  'twice.md': block('', 'ts title="n.ts"').repeat(2) + block('', 'ts title="n"'),
  'augments.md': block('declare global {\n  var leak: 1;\n}\nleak;'),
  'leak.md': block('leak;'),
}).map(([path, text]) => parsePage(path, text));

let errors = new Map();
beforeAll(() => {
  errors = checkExamples(root, process.env.PAGES ? chosen : [...chosen, ...samples]);
}, 600_000);

describe.each(chosen.map((page) => [page.path, page]))('%s', (path, page) => {
  test('its examples compile', () => expect(errors.get(path).join('\n')).toBe(''));
  test('its links resolve', () => expect(checkLinks(page, site).join('\n')).toBe(''));
});

describe.skipIf(process.env.PAGES)('the checks themselves', () => {
  test.each([
    ['wrong.md', ["wrong.md:7: Type 'string' is not assignable to type 'number'."]],
    ['modules.md', []],
    ['titles.md', []],
    ['twice.md', ['twice.md:4: n.ts is taken', expect.stringContaining('twice.md:7: the title')]],
    ['augments.md', []],
    ['leak.md', ["leak.md:2: Cannot find name 'leak'."]],
  ])('examples of %s', (path, expected) => expect(errors.get(path)).toEqual(expected));

  test.each([
    ['[a](b%20c.md#the-run-step) [b](../docs/) [c](#top) [d](https://example.com/x)', undefined],
    ['`[a](nope.md)` [b](/docs/a.md)', undefined],
    ['[a](A.md)', 'no file'],
    ['<img src="nope.png">', 'no file'],
    ['| a |\n| - |\n| [a](100%.md) |', 'no file'],
    ['[a](https://github.com/o/r/blob/main/docs/nope.md)', 'no file'],
    ['[a](b%20c.md#nope)', 'no heading'],
  ])('links of %j', (text, problem) => {
    const page = parsePage('docs/a.md', `# Top\n\n${text}`);
    const pages = [page, parsePage('docs/b c.md', '## The `run()` step')];
    const found = checkLinks(page, {
      files: pages.map(({ path }) => path),
      pages,
      repository: 'o/r',
    });
    expect(found).toEqual(problem ? [expect.stringContaining(problem)] : []);
  });
});
