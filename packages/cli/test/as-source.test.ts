import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { runNode, tempFolder } from '@cleat/test-support';
import { describe, expect, it } from 'vitest';
import { packages, usingFiles, usingPackages } from './habits.js';
import { install, runSource, textIn } from './install.js';
import { bin, projectFolder } from './project-folder.js';
import { runCleat } from './run-cleat.js';

const answerOf = ({ code, stdout, stderr }) => (code === 0 ? JSON.parse(stdout) : stderr);
const runInstalled = (app, file = 'cli.js', ...args) =>
  runNode([join(app, 'dist', file), ...args], { cwd: tempFolder(), env: { TMPDIR: tempFolder() } });

async function build(root, ...flags) {
  const { code, stdout, stderr } = await runCleat(root, 'build', '--json', ...flags);
  expect(code, stderr).toBe(0);
  // However it is spelt, a path of this machine would hold the name of the temporary folder.
  expect(textIn(join(root, 'dist'))).not.toContain(basename(dirname(root)));
  return JSON.parse(stdout);
}

describe('an installed build answers as its source does, with the project gone', () => {
  it('for packages that need their own folder', async () => {
    const { files, manifest, left, answer } = usingPackages;
    const root = projectFolder(files, manifest);
    expect(answerOf(await runSource(root, 'src/cli.ts'))).toEqual(answer);
    expect(answerOf(await runNode([bin, 'dev', '--no-watch'], { cwd: root }))).toEqual(answer);
    const { warnings, notes } = await build(root);
    expect(warnings).toEqual([]);
    expect(notes.flatMap((note) => /^(\S+) is left to npm/.exec(note)?.[1] ?? []).sort()).toEqual(
      left.toSorted(),
    );
    expect(notes).toContain(
      'bringer is left to npm: late-reader/index.js finds files from its own location.',
    );
    expect(answerOf(await runInstalled(install(root, [...left, 'late-reader', 'state'])))).toEqual(
      answer,
    );
  });

  it('for side effects, names, computed imports, files and workers', async () => {
    const { files, manifest, answer } = usingFiles;
    const root = projectFolder(files, manifest);
    expect(answerOf(await runSource(root, 'src/cli.ts'))).toEqual(answer);
    expect(answerOf(await runNode([bin, 'dev', '--no-watch'], { cwd: root }))).toEqual(answer);
    // The second build has to delete the TypeScript that the first one copied.
    await build(root, '--sourcemap');
    expect(await build(root)).toMatchObject({
      warnings: [],
      notes: [expect.stringContaining('"sideEffects"')],
      exportsChanged: false,
    });
    expect(textIn(join(root, 'dist'))).not.toMatch(/never named|not for the bundle/);
    expect(answerOf(await runInstalled(install(root)))).toEqual(answer);
  });

  it('for a second bin, child scripts, a CommonJS library, and paths that the framework loads', async () => {
    const root = projectFolder(
      {
        'cleat.config.mjs': `export default { build: { format: ['esm', 'cjs'], dts: false } };`,
        'src/index.ts': `export { text } from './lib/text.js';`,
        'src/lib/text.ts': `import { readFileSync } from 'node:fs';
          export const text = readFileSync(__dirname + '/text.txt', 'utf8');`,
        'src/lib/text.txt': 'text',
        'src/cli.ts': `import { program } from './lib/program.js'; await program.run();`,
        'src/lib/program.ts': `import { createCLI } from '@cleat/core';
          export const program = createCLI({ name: 'app', plugins: ['./plugin.ts'], commands: { manifest: './manifest.ts' } });`,
        'src/plugin.ts': `export default { name: 'plugin', setup() { globalThis.word = 'plugged'; } };`,
        'src/manifest.ts': `export default { go: { handler: () => console.log(JSON.stringify(globalThis.word)) } };`,
        'src/tools/other.ts': `import { execFileSync } from 'node:child_process';
          import { fileURLToPath } from 'node:url';
          const child = fileURLToPath(new URL(process.env.OLD ? './old.cjs' : './child.ts', import.meta.url));
          const run = (script) => execFileSync(process.execPath, [script], { encoding: 'utf8' }).trim();
          console.log(JSON.stringify([run(child), run(import.meta.dirname + '/old.cjs')]));`,
        'src/tools/child.ts': `import { text } from '../lib/text.js'; console.log(text as string);`,
        'src/tools/old.cjs': `if (require.main === module) console.log(require('path').basename(__dirname));`,
      },
      {
        type: 'commonjs',
        files: ['dist'],
        bin: { app: 'dist/cli.mjs', other: 'dist/tools/other.mjs' },
      },
    );
    const answers = ['plugged', ['text', 'tools']];
    const sources = [runSource(root, 'src/cli.ts', 'go'), runSource(root, 'src/tools/other.ts')];
    expect((await Promise.all(sources)).map(answerOf)).toEqual(answers);
    expect((await build(root)).warnings).toEqual([]);
    const app = install(root);
    const runs = [runInstalled(app, 'cli.mjs', 'go'), runInstalled(app, 'tools/other.mjs')];
    expect((await Promise.all(runs)).map(answerOf)).toEqual(answers);
    expect(await runNode(['-p', `require('app').text`], { cwd: dirname(app) })).toMatchObject({
      stdout: 'text\n',
    });
    const { exports } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
    expect(Object.keys(exports)).toEqual(['.', './package.json']);
  });

  it("for a user's plugin that throws a class of the library", async () => {
    const root = projectFolder(
      {
        'cleat.config.mjs': 'export default { build: { dts: false } };',
        'src/index.ts': `export { Refusal } from './refusal.js';`,
        'src/refusal.ts': 'export class Refusal extends Error {}',
        'src/cli.ts': `import { pathToFileURL } from 'node:url';
          import { Refusal } from './refusal.js';
          await import(pathToFileURL(process.argv[2]).href).catch((error) => console.log(error instanceof Refusal));`,
        'plugin.js': `import { Refusal } from './src/index.ts'; throw new Refusal();`,
      },
      { bin: 'dist/cli.js' },
    );
    expect(answerOf(await runSource(root, 'src/cli.ts', join(root, 'plugin.js')))).toBe(true);
    expect((await build(root)).notes).toEqual([expect.stringContaining('shares its modules')]);
    const app = install(root);
    const plugin = join(app, '..', '..', 'plugin.mjs');
    writeFileSync(plugin, `import { Refusal } from 'app'; throw new Refusal();`);
    expect(answerOf(await runInstalled(app, 'cli.js', plugin))).toBe(true);
  });

  it('for an import() in a text, and for code that counts on being in the entry', async () => {
    const root = projectFolder(
      {
        'src/cli.ts': `import { version } from './lib/version.js';
          const load = new Function('s', 'return import(s)');
          console.log(JSON.stringify([typeof (await load('node:os')).EOL, version]));`,
        'src/lib/version.ts': `import { readFileSync } from 'node:fs';
          export const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));`,
      },
      { bin: 'dist/cli.js', files: ['dist'] },
    );
    expect((await build(root)).notes).toEqual([
      expect.stringContaining('src/cli.ts hides an import()'),
    ]);
    expect(answerOf(await runInstalled(install(root)))).toEqual(['string', '1.2.3']);
  });
});

it('our own packages keep the names of their classes', async () => {
  const code = `import * as all from '@cleat/core';
    console.log(JSON.stringify(Object.entries(all).filter(([name]) => /^(?!Tagged)[A-Z]\\w+Error$/.test(name)).map(([name, it]) => [name, it.name])));`;
  const names = answerOf(
    await runNode(['--input-type=module', '-e', code], { cwd: projectFolder({}) }),
  );
  expect(names).toContainEqual(['InvalidConfigError', 'InvalidConfigError']);
  for (const [exported, own] of names) expect(own).toBe(exported);
});

describe('where it could not', () => {
  const devDependencies = {
    reader: '*',
    umd: '*',
    bringer: '*',
    addon: '*',
    resolver: '*',
    hidden: '*',
    state: '*',
  };
  const project = (code, files = {}, manifest = {}) =>
    projectFolder(
      { ...packages, 'src/cli.ts': code, ...files },
      { devDependencies, files: ['dist'], ...manifest },
    );
  const config = (build) => ({ 'cleat.config.mjs': `export default ${JSON.stringify({ build })}` });

  it('the build fails, names each cause and its fix, and keeps the last build', async () => {
    const root = project(
      `import 'reader'; import 'umd'; import 'state';
      import.meta.resolve('hidden');
      await import(\`\${import.meta.dirname}/commands/\${process.argv[2]}\`);`,
      { ...config({ external: ['state'] }), 'src/commands/a.ts': '', 'dist/cli.js': '' },
    );
    const { code, stderr } = await runCleat(root, 'build');
    expect(code).toBe(1);
    for (const line of [
      /reader fails to load from a bundle: reader\/index\.js finds files.*Move reader to "dependencies"/,
      /umd fails to load from a bundle: umd\/index\.js loads "\.\/part"/,
      /src\/cli\.ts imports state, which build\.external leaves out.*under "dependencies"/,
      /hidden will be missing for your users: src\/cli\.ts looks for it/,
      /src\/cli\.ts:3 loads sources such as src\/commands\/a\.ts by a computed path/,
    ])
      expect(stderr).toMatch(line);
    expect(existsSync(join(root, 'dist/cli.js'))).toBe(true);
  });

  it('it only warns of what may never be reached, unless told to bundle that', async () => {
    const root = project(
      `import { late } from 'bringer'; late(); import 'addon'; import 'resolver';
      try { await import('reader'); await import('hidden'); } catch {}
      console.log(new URL('../notes.txt', import.meta.url), new URL('./start', import.meta.url));`,
      {
        ...config({ external: ['hidden'], noExternal: ['resolver'] }),
        'notes.txt': '',
        'src/start/.gitignore': '',
      },
    );
    expect((await build(root)).warnings.sort()).toEqual(
      [
        /^addon may not work from a bundle: addon\/addon\.node is a native addon/,
        /^bringer may not work from a bundle: late-reader\/index\.js.*build\.noExternal/,
        /^reader may not work/,
        /^src\/cli\.ts imports hidden, which build\.external leaves out/,
        /^src\/cli\.ts uses notes\.txt, which is not published/,
        /^src\/cli\.ts uses src\/start\/\.gitignore, but npm publishes no file of that name/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('a private project uses its own node_modules', async () => {
    const code = `import reader from 'reader'; import 'state'; console.log(JSON.stringify(reader));`;
    const root = project(code, config({ external: ['state'] }), { private: true });
    expect((await build(root)).warnings).toEqual([]);
    expect(answerOf(await runInstalled(root))).toBe('read');
  });

  it('a binary is refused a script for Node', async () => {
    const code = `import { fork } from 'node:child_process';\nfork(new URL('./child.ts', import.meta.url));`;
    const root = project(code, { 'src/child.ts': '' });
    expect(await runCleat(root, 'build', '--targets', 'native')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/src\/cli\.ts:2 runs a script with Node.*Use a Worker/),
    });
  });
});
