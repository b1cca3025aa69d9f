import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tempFolder } from '@cleat/test-support';
import { Header } from 'tar';

export const MANIFEST = {
  name: '@acme/tidy',
  version: '1.2.3',
  description: 'Tidies lists',
  keywords: ['tidy', 'list', 'sort'],
  license: 'MIT',
  author: 'Acme',
  funding: 'https://example.com/fund',
  repository: { type: 'git', url: 'git+https://github.com/acme/tidy.git' },
  type: 'module',
  sideEffects: false,
  engines: { node: '>=22' },
  exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
  bin: { tidy: 'dist/tidy.js' },
  files: ['dist'],
  publishConfig: { access: 'public' },
  scripts: {
    build: 'tsup',
    test: 'vitest run --coverage',
    lint: 'biome ci',
    check: 'npm run build && npm test',
  },
};

export const CI = `on: [pull_request]
jobs:
  check:
    runs-on: \${{ matrix.os }}
    strategy:
      matrix: { os: [ubuntu-latest, macos-latest, windows-latest], node: [22.12.0, 24] }
    steps: [{ run: npm run check }]
`;

export const RELEASE = `on: { release: { types: [published] } }
jobs:
  check:
    uses: ./.github/workflows/ci.yml
  publish:
    needs: check
    runs-on: ubuntu-latest
    permissions: { id-token: write }
    steps:
      - run: npm publish
`;

const PUBLISHED = {
  'dist/index.js': 'export const tidy = (list) => list;\n//# sourceMappingURL=index.js.map\n',
  'dist/index.js.map': '{}',
  'dist/index.d.ts': 'export declare const tidy: (list: string[]) => string[];\n',
  'dist/tidy.js': '#!/usr/bin/env node\nimport "./index.js";\n',
  LICENSE: 'Permission is hereby granted, free of charge, to any person',
  'README.md':
    '# tidy\n![](https://img.shields.io/x)\n```sh\nnpm install @acme/tidy\n```\n## API\n## Licence\n',
};

export const REPOSITORY = {
  '.git/HEAD': '',
  '.gitignore': 'dist/\n',
  '.gitattributes': '* text=auto eol=lf\n',
  '.editorconfig': 'root = true\n',
  '.github/workflows/ci.yml': CI,
  '.github/workflows/release.yml': RELEASE,
  '.github/SECURITY.md': 'Write to us.',
  'CONTRIBUTING.md': 'Run npm test.',
  'package-lock.json': '{}',
  'biome.json': '{}',
};

export const SOURCE = {
  'CHANGELOG.md': '## 1.2.3\n',
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "nodenext" } } // fine',
  'tsup.config.ts': "export default { clean: true, target: 'node22' };",
  'vitest.config.ts':
    "export default { coverage: { include: ['src'],\nthresholds: { lines: 80, branches: 70, functions: 75 } } };",
  'src/index.ts': 'export const tidy = (list: string[]) => list;\n',
  'test/tidy.test.ts': "run('dist/tidy.js');",
};

/** The files of a package with no findings. `undefined` removes a field or a file. */
export function healthyFiles({ files = {}, ...fields } = {}, base = { ...REPOSITORY, ...SOURCE }) {
  const manifest = { ...MANIFEST, ...fields, ...('list' in fields && { files: fields.list }) };
  manifest.list = undefined;
  if (fields.scripts) manifest.scripts = { ...MANIFEST.scripts, ...fields.scripts };
  const all = {
    'package.json': JSON.stringify(manifest, null, 2),
    ...PUBLISHED,
    ...base,
    ...files,
  };
  return Object.fromEntries(Object.entries(all).filter(([, content]) => content !== undefined));
}

/** That package in a temporary folder. `files` changes its files, and `list` its "files" field. */
export function healthyPackage(changes) {
  return tempFolder(healthyFiles(changes));
}

/** A gzipped tar of `[header fields, text]` entries, written raw so that any path can be in it. */
export function tarOf(entries) {
  const blocks = entries.flatMap(([fields, text = '']) => {
    const body = Buffer.from(text);
    const header = new Header({ type: 'File', mode: 0o644, size: body.length, ...fields });
    header.encode();
    return [header.block, body, Buffer.alloc((512 - (body.length % 512)) % 512)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

export function healthyTar(changes, extra = []) {
  const files = Object.entries(healthyFiles(changes, {}));
  return tarOf([...files.map(([path, text]) => [{ path: `package/${path}` }, text]), ...extra]);
}

export function healthyTarball(changes, extra) {
  return join(tempFolder({ 'tidy.tgz': healthyTar(changes, extra) }), 'tidy.tgz');
}
