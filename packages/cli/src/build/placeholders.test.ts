import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNode, tempFolder } from '@cleat/test-support';
import { expect, it } from 'vitest';
import { fillPlaceholders, locationDefines, PLACEHOLDERS } from './placeholders.js';

it.each([
  ['esm', 'a.mjs'],
  ['esm', 'deep/er/a.mjs'],
  ['cjs', 'shared/a.cjs'],
])('tells %s in %s where it is, and moves no column', async (format, name) => {
  const {
    __dirname: folder,
    __filename: file,
    'require.resolve': resolve,
  } = locationDefines(format, false);
  const code = `console.log(JSON.stringify([${PLACEHOLDERS.outdir}, ${folder}, ${file}, ${resolve}(${file})]))`;
  const outdir = tempFolder({ [name]: code });
  const fullPath = join(outdir, name);
  fillPlaceholders([{ fullPath, format, kind: 'chunk' }], outdir, true);
  expect(readFileSync(fullPath, 'utf8')).toHaveLength(code.length);
  const expected = [`${pathToFileURL(outdir)}/`, join(fullPath, '..'), fullPath, fullPath];
  expect(JSON.parse((await runNode([fullPath])).stdout)).toEqual(expected);
});
