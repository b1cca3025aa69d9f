import { checkReferencePage } from '@cleat/test-support';
import { expect, test } from 'vitest';

test('the reference page is up to date (`npm run docs` writes it)', async () => {
  expect(await checkReferencePage(import.meta.dirname)).toMatchObject({ stderr: '', code: 0 });
});
