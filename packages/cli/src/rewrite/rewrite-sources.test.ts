import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { project } from '../../test/project-folder.js';
import { portablePath } from '../project/paths.js';
import { planFiles } from '../survey/plan-files.js';
import { Syntax } from '../survey/syntax.js';
import { rewriteSources } from './rewrite-sources.js';

const files = {
  'src/cli.ts': '',
  'src/plugin.ts': '',
  'src/paths.ts': `export const SRC = import.meta.dirname; const root = join(SRC, '..'); export { root as ROOT };`,
  'src/lib/note.txt': '',
  'src/lib/.env': '',
  'src/lib/job.ts': '',
  'src/lib/parts/a.ts': '',
  'src/lib/parts/b.json': '',
  'src/lib/templates/t.ts': '',
  'data/d.txt': '',
  'node_modules/shipped/index.js': '',
  'node_modules/tool/index.js': '',
};

function rewriter(opened, isBinary = false) {
  const needs = new Map();
  const loaders = [];
  rewriteSources(opened, { isBinary, needs }).setup({
    config: { format: 'esm' },
    onResolve() {},
    onLoad: (_, load) => loaders.push(load),
  });
  return {
    needs,
    load: (path) => loaders.at(-1)({ path })?.contents ?? readFileSync(path, 'utf8'),
  };
}

/** Rewrites src/lib/m.ts, and says what goes with it. */
async function rewrite(code, { isBinary, settings } = {}) {
  const manifest = { files: ['dist', 'data'], dependencies: { shipped: '*' } };
  const opened = await project({ ...files, 'src/lib/m.ts': code }, settings, manifest);
  const file = join(opened.root, 'src/lib/m.ts');
  const { needs, load } = rewriter(opened, isBinary);
  const output = load(file);
  const { scripts, packages, faults, warnings } = needs.get(file);
  const { copies, outside, ...planned } = planFiles(
    opened,
    [...needs],
    new Map([[file, {}]]),
    false,
  );
  const names = (paths) => [...paths].map((path) => portablePath(opened.root, path));
  const said = [...faults, ...warnings, ...planned.warnings].join('\n');
  return {
    output,
    said,
    packages: [...packages.keys()],
    copies: names(copies),
    outside: names(outside),
    scripts: names(scripts),
  };
}

const NOTHING = { copies: [], outside: [], scripts: [], packages: [], said: '' };
const has = (text) => expect.stringContaining(text);

it.each([
  [
    `import { SRC } from '../paths.js'; read(join(SRC, 'lib/templates')); fork(SRC + '/plugin.ts')`,
    { copies: ['src/lib/templates/t.ts'], scripts: ['src/plugin.ts'], output: has(`'/plugin.js'`) },
  ],
  [
    `import { ROOT } from '../paths.js'; read(join(ROOT, 'src/lib/note.txt'))`,
    { said: has('uses src/lib/note.txt, which is not published') },
  ],
  [`\uFEFF#!/usr/bin/env node\r\nread(__dirname + '/note.txt')`, { copies: ['src/lib/note.txt'] }],
  [
    `declare const __dirname: string; read(__dirname + '/note.txt') as typeof __dirname`,
    { copies: ['src/lib/note.txt'], output: has('typeof __dirname') },
  ],
  [`__dirname |> read(%)`, { said: has('cannot check') }],
  [
    `const at = (path) => new URL(path, import.meta.url); run(at('./job.ts'))`,
    { scripts: ['src/lib/job.ts'], output: has(`at('./job.js')`) },
  ],
  [
    `const all = { a: './job.js' } as const; import(all[name])`,
    { output: has('import("./job.js")') },
  ],
  [`new Worker(__dirname + '/job' + extname(__filename))`, { scripts: ['src/lib/job.ts'] }],
  [`import(\`./absent/\${name}.js\`)`, { said: has('no module of the sources fits') }],
  [`write(new URL('../../new.log', import.meta.url))`, { output: has('"./lib/m.js"') }],
  [`read(path.resolve(__dirname as string, 'note.txt'))`, { copies: ['src/lib/note.txt'] }],
  [
    `const name = 'note'; read(\`\${import.meta.dirname}/\${name}.txt\`)`,
    { copies: ['src/lib/note.txt'] },
  ],
  [
    `export const here = dirname(fileURLToPath(import.meta.url))`,
    { copies: ['src/lib/note.txt', 'src/lib/parts/b.json'] },
  ],
  [`use(join(__dirname, 'templates', 't.ts'))`, { copies: ['src/lib/templates/t.ts'] }],
  [`readFile(require.resolve('./job.ts'))`, { copies: ['src/lib/job.ts'] }],
  [`read(new URL('../../data/d.txt', import.meta.url))`, { outside: ['data/d.txt'] }],
  [`createRequire(import.meta.url)('../../package.json')`, { outside: ['package.json'] }],
  [`new Pool({ file: import.meta.resolve('./job.js') })`, { scripts: ['src/lib/job.ts'] }],
  [`fork(__dirname + '/job.ts')`, { scripts: ['src/lib/job.ts'], output: has(`'/job.js'`) }],
  [
    `fork(\`\${__dirname}/parts/\${name}.ts\`)`,
    { scripts: ['src/lib/parts/a.ts'], output: has('}.js`') },
  ],
  [`new Worker(new URL(import.meta.url))`, { scripts: ['src/lib/m.ts'] }],
  [
    `new Worker(join(__dirname, 'templates', name))`,
    { copies: ['src/lib/templates/t.ts'], said: has('cannot tell') },
  ],
  [`import(new URL('./job.js', import.meta.url).href)`, { output: has('import("./job.ts")') }],
  [
    `import('./parts/' + name)`,
    { output: has('case "./parts/b": return import("./parts/b.json")') },
  ],
  [
    `const require = createRequire(import.meta.url); require('tool')`,
    { output: has('return require("tool")') },
  ],
  [`const load = createRequire(import.meta.url); load('shipped')`, { packages: ['shipped'] }],
  [`import(\`tool/locale/\${name}.js\`)`, { packages: ['tool'] }],
  [`createCLI({ plugins: ['./plugin.js', 'shipped'] })`, { output: has('from "../plugin.ts"') }],
  [`cli.load('./absent.js')`, { said: has('src/lib/m.ts:1 names "./absent.js"') }],
  [
    `import m from '../../package.json'; m.version`,
    { output: has('const m = {"version":"1.2.3"};') },
  ],
  [`import m from '../../package.json'; use(m)`, { output: has('import m from') }],
  [
    `meow({ importMeta: import.meta, __filename })`,
    { output: expect.stringMatching(/url: .*__filename:/) },
  ],
  [`function f(__dirname) { read(__dirname + '/note.txt') }`, { output: has('read(__dirname +') }],
  [`read(new URL('../package.json', import.meta.url))`, { output: has('import.meta.url') }],
])('%s', async (code, expected) => {
  expect(await rewrite(code)).toMatchObject({ ...NOTHING, ...expected });
});

it.each([
  [`createRequire(import.meta.url)('shipped')`, { output: has('return require("shipped")') }],
  [`require.resolve('tool')`, { packages: ['tool'], output: has('cleat-unpack') }],
  [`import(\`tool/\${name}\`)`, { packages: ['tool'], output: has('Bun.resolveSync') }],
  [`new Function('s', 'return import(s)')('tool')`, { said: has('hides the import') }],
  [
    `spawn(process.execPath, [__dirname + '/job.ts'])`,
    { scripts: ['src/lib/job.ts'], said: has('with Node') },
  ],
])('in a binary, %s', async (code, expected) => {
  expect(await rewrite(code, { isBinary: true })).toMatchObject({ ...NOTHING, ...expected });
});

it('finds the project and the built scripts from an output folder of another depth', async () => {
  const code = `const here = import.meta.dirname; read(here + '/../../data'); fork(here + '/job.ts')`;
  const { output } = await rewrite(code, { settings: { outdir: 'build/out' } });
  expect(output).toContain('"./../../src/lib/m.ts"');
  expect(output).toContain(`'/../../build/out/lib/job.js'`);
});

it('keeps any module valid, and each line in its place', async () => {
  const expression = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        '__dirname',
        'import\n.meta.url',
        'import.meta',
        `'./job.ts'`,
        `'tool'`,
        'name',
      ),
      fc
        .tuple(
          fc.constantFrom(
            'join($,\n#)',
            'new URL($, #)',
            'import(\n($))',
            `\`./parts/\${$}.js\``,
            '($ + #)',
            'fork($)',
            'require($)',
            'createRequire($)(#)',
            '(name ? $ : #)',
            'import.meta.resolve($)',
            '({ __dirname, a: $ })',
          ),
          tie('any'),
          tie('any'),
        )
        .map(([form, a, b]) => form.replace(/\$(?!\{)|#/g, (mark) => (mark === '#' ? b : a))),
    ),
  })).any;
  const modules = fc
    .sample(fc.array(expression, { minLength: 1, maxLength: 3 }), { seed: 16, numRuns: 150 })
    .map((parts) => `${parts.map((part) => `use(${part})\n`).join('')}last()`);
  const sources = Object.fromEntries(modules.map((code, at) => [`src/lib/m${at}.ts`, code]));
  const opened = await project({ ...files, ...sources });
  for (const [name, code] of Object.entries(sources)) {
    const output = rewriter(opened, name.length % 2 === 0).load(join(opened.root, name));
    const [last] = new Syntax(output, name).named('last');
    expect(last.loc.start.line, output).toBe(code.split('\n').length);
  }
});
