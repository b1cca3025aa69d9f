import { fileURLToPath } from 'node:url';
import { runNode } from '@cleat/test-support';
import { expect, test } from 'vitest';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

test('the reference page is up to date (`npm run docs` writes it)', async () => {
  const tool = at('../../../packages/cli/bin/cleat.js');
  const flags = ['--only', 'markdown', '--out', at('../../../docs/reference'), '--check'];
  const run = await runNode([tool, 'docs', ...flags], { cwd: at('..') });
  expect(run).toMatchObject({ stderr: '', code: 0 });
});
