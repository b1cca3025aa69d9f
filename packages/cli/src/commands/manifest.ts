import { lazy } from '@cleat/core';

export default {
  dev: lazy(
    { description: 'Run the CLI from its sources, and again on each change' },
    () => import('./dev.js'),
  ),
  build: lazy(
    { description: 'Bundle the CLI for npm, and compile binaries' },
    () => import('./build.js'),
  ),
  generate: lazy(
    { description: 'Write the lazy manifest and the types of a commands folder' },
    () => import('./generate.js'),
  ),
  docs: lazy(
    { description: 'Write Markdown and man pages from the command tree' },
    () => import('./docs.js'),
  ),
  audit: lazy(
    { description: 'Score how ready a package is to publish' },
    () => import('./audit.js'),
  ),
  release: lazy({ description: 'The steps of the release workflow' }, () => import('./release.js')),
};
