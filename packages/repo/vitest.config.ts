import { readFileSync } from 'node:fs';
import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.js';

const PARSER = '@actions/workflow-parser';

export default mergeConfig(base, {
  plugins: [
    {
      name: 'skip-broken-source-maps',
      load: (id: string) => (id.includes(PARSER) ? readFileSync(id, 'utf8') : null),
    },
  ],
  test: {
    // One test file mocks a module.
    isolate: true,
    // The parser imports JSON in a way that only a bundler accepts.
    server: { deps: { inline: [PARSER] } },
    // The rehearsal and the proofs are tests themselves, which CI runs whole.
    coverage: { exclude: ['src/{rehearsal,proofs}/**'] },
  },
});
