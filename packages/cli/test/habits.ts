// Projects that do what a bundler alone gets wrong. Each program prints one object.

const installed = (name, files, manifest = {}) =>
  Object.fromEntries(
    Object.entries({
      'package.json': JSON.stringify({ name, version: '1.0.0', main: 'index.js', ...manifest }),
      ...files,
    }).map(([file, content]) => [`node_modules/${name}/${file}`, content]),
  );

export const packages = {
  // Reads a file as it loads.
  ...installed('reader', {
    'index.js': `module.exports = require('fs').readFileSync(require('path').join(__dirname, 'data.txt'), 'utf8');`,
    'data.txt': 'read',
  }),
  // Reads one only when asked, and is brought in by another.
  ...installed(
    'late-reader',
    {
      'index.js': `import { readFileSync } from 'node:fs';
        export default () => readFileSync(new URL('data/a.txt', import.meta.url), 'utf8');`,
      'data/a.txt': 'late',
    },
    { type: 'module' },
  ),
  ...installed(
    'bringer',
    {
      'index.js': `export { default as late } from 'late-reader'; export { default } from 'state';`,
    },
    { type: 'module', dependencies: { 'late-reader': '*' }, peerDependencies: { state: '*' } },
  ),
  ...installed('state', { 'index.js': 'module.exports = {};' }),
  ...installed('umd', {
    'index.js': `(function (factory) { factory(require, exports); })(function (r, e) { e.part = r('./part'); });`,
    'part.js': `module.exports = 'umd';`,
  }),
  ...installed(
    'lazy',
    {
      'index.mjs': `import { createRequire as c } from 'node:module';
      export const lazily = () => c(import.meta.url)('./heavy.cjs');`,
      'heavy.cjs': `module.exports = 'heavy';`,
    },
    { main: 'index.mjs' },
  ),
  ...installed('resolver', {
    'index.js': `module.exports = () => require('fs').readFileSync(require.resolve('./other.js'), 'utf8');`,
    'other.js': '// other',
  }),
  // An addon that this system cannot load, with a fallback.
  ...installed('addon', {
    'index.js': `try { module.exports = require('./addon.node'); } catch { module.exports = 'fallback'; }`,
    'addon.node': 'no machine code',
  }),
  // These mention their location, and need nothing from it.
  ...installed(
    'harmless',
    {
      'index.js': `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      export const unused = () => require('./data.json');
      export const separator = typeof require('node:path').sep;
      export const load = (file) => import(file);`,
      'data.json': '1',
    },
    { type: 'module' },
  ),
  // Finds a package by the name that it is given, from the file of its caller.
  ...installed('logger', {
    'index.js': `const { createRequire } = require('module');
      module.exports = ({ target, from }) => require('fs').existsSync(__dirname) && require(createRequire(from).resolve(target));`,
  }),
  ...installed('transport', { 'index.js': `module.exports = 'transport';` }),
  ...installed('hidden', { 'index.js': `module.exports = 'hidden';` }),
  ...installed('hidden-dev', { 'index.js': `module.exports = 'hidden-dev';` }),
};

const ranges = (names) => Object.fromEntries(names.map((name) => [name, '*']));
const left = [
  'reader',
  'bringer',
  'umd',
  'lazy',
  'resolver',
  'addon',
  'hidden',
  'logger',
  'transport',
];

export const usingPackages = {
  left,
  manifest: {
    bin: 'dist/cli.js',
    files: ['dist'],
    dependencies: ranges([...left, 'state', 'harmless']),
    devDependencies: ranges(['hidden-dev']),
  },
  files: {
    ...packages,
    'src/cli.ts': `import { createRequire } from 'node:module';
      import reader from 'reader'; import theirs, { late } from 'bringer'; import ours from 'state';
      import { part } from 'umd'; import resolver from 'resolver'; import addon from 'addon';
      import { separator } from 'harmless'; import logger from 'logger';
      const require = createRequire(import.meta.url);
      const { lazily } = await import('lazy');
      console.log(JSON.stringify([reader, late(), theirs === ours, part, lazily(), resolver(), addon,
        separator, require('hidden'), createRequire(import.meta.url)('hidden-dev'),
        logger({ target: 'transport', from: import.meta.filename })]));`,
  },
  answer: [
    'read',
    'late',
    true,
    'umd',
    'heavy',
    '// other',
    'fallback',
    'string',
    'hidden',
    'hidden-dev',
    'transport',
  ],
};

export const usingFiles = {
  manifest: {
    bin: { app: 'dist/cli.js' },
    files: ['dist', 'data'],
    sideEffects: false,
    scripts: { secret: 'not for the bundle' },
  },
  files: {
    'src/cli.ts': `import './register.js';
      import { unused } from './barrel.js';
      import manifest from '../package.json' with { type: 'json' };
      import { Failure as Theirs } from './failure.js';
      class Failure extends Theirs {}
      function named() {}
      const [word, language] = ['one', process.argv[2] ?? 'fr'];
      console.log(JSON.stringify({
        registered: globalThis.registered,
        names: [new Theirs().name, new Failure().name, named.name, manifest.name],
        locale: (await import(\`./locales/\${language}.js\`)).default,
        missing: await import(\`./locales/\${word}.js\`).catch(() => 'none'),
        one: await (await import('./commands/one.js')).default(),
        two: await (await import('./commands/deep/two.js')).default(),
      }));`,
    'src/register.ts': `globalThis.registered = ['bare'];`,
    'src/barrel.ts': `export * from './failure.js'; export * from './effect.js';`,
    'src/effect.ts': `globalThis.registered.push('barrel'); export const unused = 1;`,
    'src/failure.ts': `import './barrel.js';
      export class Failure extends Error { constructor() { super(); this.name = new.target.name; } }`,
    'src/locales/en.ts': `export default 'hello' as string;`,
    'src/locales/fr.ts': `export default 'salut' as string;`,
    'src/locales/fr.test.ts': `import 'not-installed';`,
    'src/version.ts': `import { createRequire } from 'node:module';
      export const { version } = createRequire(import.meta.url)('../package.json');`,
    'src/commands/one.ts': `import { readdirSync, readFileSync } from 'node:fs';
      import { dirname, join } from 'node:path';
      import { fileURLToPath } from 'node:url';
      import { version } from '../version.js';
      const __dirname = dirname(fileURLToPath(import.meta.url));
      const read = (name: string) => readFileSync(join(__dirname, 'templates', name), 'utf8');
      export default () => [
        version,
        readdirSync(\`\${__dirname}/templates\`).sort().map(read),
        readFileSync(new URL('./a%20note.txt', import.meta.url), 'utf8'),
        readFileSync(join(import.meta.dirname, '..', '..', 'data', 'outside.txt'), 'utf8'),
      ];`,
    'src/commands/templates/.hidden': 'dot',
    'src/commands/templates/main.ts': 'const a: {{type}}',
    'src/commands/a note.txt': 'note',
    'src/commands/private.txt': 'never named',
    'data/outside.txt': 'outside',
    'src/commands/deep/two.ts': `import { once } from 'node:events';
      import { Worker } from 'node:worker_threads';
      import { version } from '../../version.js';
      export default async () =>
        [version, ...(await once(new Worker(new URL('./worker.ts', import.meta.url)), 'message'))];`,
    'src/commands/deep/worker.ts': `import { readFileSync } from 'node:fs';
      import { parentPort } from 'node:worker_threads';
      import { version } from '../../version.js';
      parentPort!.postMessage(version + readFileSync(import.meta.dirname + '/for-worker.txt', 'utf8'));`,
    'src/commands/deep/for-worker.txt': ' in a worker',
  },
  answer: {
    registered: ['bare', 'barrel'],
    names: ['Failure', 'Failure', 'named', 'app'],
    locale: 'salut',
    missing: 'none',
    one: ['1.2.3', ['dot', 'const a: {{type}}'], 'note', 'outside'],
    two: ['1.2.3', '1.2.3 in a worker'],
  },
};
