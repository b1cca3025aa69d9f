import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { validateAction, validateWorkflow } from '@action-validator/core';
import {
  convertWorkflowTemplate,
  NoOperationTraceWriter,
  parseWorkflow,
} from '@actions/workflow-parser';
import { parseAction } from '@actions/workflow-parser/actions/action-parser';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readManifest } from '../src/manifest.js';
import { findRoot } from '../src/workspaces.js';

const root = findRoot();
const ACTION = 'actions/install/action.yml';

function load(folder, toText = (text) => text, suffix = '') {
  const read = (path) => toText(readFileSync(join(root, folder, path + suffix), 'utf8'));
  const paths = readdirSync(join(root, folder, 'workflows')).map(
    (file) => `workflows/${basename(file, suffix)}`,
  );
  const [ci, release, install] = ['workflows/ci.yml', 'workflows/release.yml', ACTION].map((path) =>
    parse(read(path)),
  );
  const jobs = paths.flatMap((path) => Object.entries(parse(read(path)).jobs));
  const steps = [...jobs.flatMap(([, job]) => job.steps ?? []), ...install.runs.steps];
  return { read, paths, ci, release, install, jobs, steps };
}

const own = load('.github');
const { read, ci, release, install, jobs, steps } = own;
// The scaffolder puts this repository's pin where its templates say {{owner/action}}.
const pinOf = (_, action) => steps.find(({ uses }) => uses?.startsWith(`${action}@`)).uses;
const scaffold = load(
  'packages/create/templates/_github',
  (text) => text.replace(/\{\{([\w/-]+)\}\}/g, pinOf),
  '.tmpl',
);
const BOTH = [
  ['this repository', own],
  ['a scaffolded project', scaffold],
];
const commands = (job) => job.steps.flatMap((step) => step.run ?? []);
const using = (list, action) => list.filter((step) => step.uses?.startsWith(action));
const trace = new NoOperationTraceWriter();

async function parserErrors(content) {
  const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, trace);
  if (value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}

describe.each(BOTH)("in %s, GitHub's schema and parser", (_, { read, paths }) => {
  test.each(paths)('accept %s', async (path) => {
    expect(validateWorkflow(read(path)).errors).toEqual([]);
    expect(await parserErrors(read(path))).toEqual([]);
  });

  test('accept the install action', () => {
    expect(validateAction(read(ACTION)).errors).toEqual([]);
    const { context } = parseAction({ name: ACTION, content: read(ACTION) }, trace);
    expect(context.errors.getErrors()).toEqual([]);
  });

  test.each([
    ['runs-on:', 'run-on:'],
    ['github.token', 'githob.token'],
    ['if: vars.', 'if: secrets.'],
    ['needs: pack', 'needs: peck'],
  ])('refuse %s misspelt as %s', async (right, wrong) => {
    expect(await parserErrors(read('workflows/release.yml').replace(right, wrong))).not.toEqual([]);
  });
});

describe.each(BOTH)(
  'in %s, every workflow',
  (_, { read, paths, ci, release, install, jobs, steps }) => {
    test.each(paths)('%s grants nothing by default, and runs no stranger with secrets', (path) => {
      const { permissions, on } = parse(read(path));
      expect(permissions).toEqual({});
      expect(Object.keys(on).filter((event) => /_target|workflow_run/.test(event))).toEqual([]);
    });

    test.each(jobs)('the job %s states its permissions and a time limit', (_, job) => {
      expect(job.permissions).toBeTypeOf('object');
      if (!job.uses) expect(job['timeout-minutes']).toBeGreaterThan(0);
    });

    test('pins each action to a commit that Dependabot moves', () => {
      const external = steps.flatMap(({ uses }) => (uses && !uses.startsWith('./') ? uses : []));
      expect(external.filter((uses) => !/@[\da-f]{40}$/.test(uses))).toEqual([]);
      const [actions] = parse(read('dependabot.yml')).updates;
      expect(actions).toMatchObject({
        'package-ecosystem': 'github-actions',
        directories: ['/', '/.github/actions/*'],
      });
    });

    test('expands no expression into a command, and leaves no token in the checkout', () => {
      expect(steps.filter(({ run }) => run?.includes('${{'))).toEqual([]);
      for (const step of using(steps, 'actions/checkout')) {
        expect(step.with['persist-credentials']).toBe(false);
      }
    });

    test('has one summary check, which waits for every job and is never skipped', () => {
      const { passed, ...others } = ci.jobs;
      expect(passed.if).toBe('always()');
      expect(passed.needs.toSorted()).toEqual(Object.keys(others).sort());
    });

    test('restores no cache in any job of its own', () => {
      const ownSteps = Object.values(release.jobs).flatMap((job) => job.steps ?? []);
      expect(install.inputs.cache.default).toBe('false');
      expect(ownSteps.filter((step) => step.with?.cache || step.uses?.includes('/cache'))).toEqual(
        [],
      );
      for (const step of using(ownSteps, 'actions/setup-node')) {
        expect(step.with['package-manager-cache']).toBe(false);
      }
    });
  },
);

test('the workflows run only scripts that exist', () => {
  const used = steps.flatMap(({ run, with: inputs }) => [
    ...(run ?? inputs?.version ?? '').matchAll(/npm run ([\w:-]+)/g),
  ]);
  const { scripts } = readManifest(root);
  expect(used.map(([, name]) => name).filter((name) => !(name in scripts))).toEqual([]);
});

describe('CI', () => {
  test('tests three systems on four versions of Node, and Bun', () => {
    expect(ci.jobs.test.strategy.matrix).toEqual({
      os: ['ubuntu-latest', 'macos-latest', 'windows-latest'],
      node: [20, 22, 24, 26],
    });
    expect(commands(ci.jobs.test)).toContain('npm test');
    expect(commands(ci.jobs.bun).join()).toContain('--bun');
  });

  test('keeps a Turbo cache for each system and Node version', () => {
    const [cache] = using(install.runs.steps, 'actions/cache');
    for (const key of [cache.with.key, cache.with['restore-keys']]) {
      expect(key).toMatch(/runner\.os.*outputs\.node-version/);
    }
  });
});

describe('the release', () => {
  const { pack, publish, announce, verify } = release.jobs;

  test('gives write access only where it is needed', () => {
    const writes = jobs.flatMap(([name, { permissions }]) =>
      Object.keys(permissions).flatMap((scope) =>
        permissions[scope] === 'write' ? `${name}: ${scope}` : [],
      ),
    );
    expect(writes.sort()).toEqual([
      'announce: contents',
      'attach: contents',
      'publish: id-token',
      'version: contents',
      'version: pull-requests',
    ]);
  });

  test('publishes only after the opt-in, a green matrix and the preflight', () => {
    expect(release.jobs.ci.uses).toBe('./.github/workflows/ci.yml');
    expect(pack).toMatchObject({ needs: 'ci', if: "vars.PUBLISH_TO_NPM == 'true'" });
    expect(publish).toMatchObject({ needs: 'pack', if: "needs.pack.outputs.due == 'true'" });
    expect(commands(pack).join()).toMatch(/release:plan.*check:packages.*release:pack/);
    expect(using(steps, 'changesets/action')[0].with).not.toHaveProperty('publish');
  });

  test('runs nothing but a script without dependencies beside the credentials', () => {
    expect(publish.steps.map(({ uses, run }) => run ?? uses.split('@')[0])).toEqual([
      'actions/checkout',
      'actions/setup-node',
      'actions/download-artifact',
      'npm run release:publish',
    ]);
    expect(readManifest(root).scripts['release:publish']).toBe('node packages/repo/bin/publish.js');
    expect(read('../packages/repo/bin/publish.js')).not.toMatch(/from '(?!node:)|import\(/);
    expect(
      using(publish.steps, 'actions/setup-node')[0].with['node-version'],
    ).toBeGreaterThanOrEqual(24);
    const holders = jobs.filter(([, job]) =>
      /secrets\.NPM_TOKEN(?! != '')/.test(JSON.stringify(job)),
    );
    expect(holders.map(([name]) => name)).toEqual(['publish']);
  });

  test('tags after publishing, and then verifies', () => {
    expect(announce.needs).toContain('publish');
    expect(verify.needs).toEqual(['publish', 'announce']);
    expect(commands(verify)).toEqual(['npm run repo -- release verify']);
  });
});

describe('the release of a scaffolded project', () => {
  const { version, pack, publish, announce, verify } = scaffold.release.jobs;

  test('gives write access only where it is needed', () => {
    const writers = scaffold.jobs.filter(([, job]) =>
      Object.values(job.permissions).includes('write'),
    );
    expect(Object.fromEntries(writers.map(([name, job]) => [name, job.permissions]))).toEqual({
      version: { contents: 'write', 'pull-requests': 'write' },
      publish: { 'id-token': 'write' },
      announce: { contents: 'write' },
    });
  });

  test('publishes only after the opt-in, a green matrix and the preflight', () => {
    expect(scaffold.release.jobs.ci.uses).toBe('./.github/workflows/ci.yml');
    expect(pack).toMatchObject({ needs: 'ci', if: "vars.PUBLISH_TO_NPM == 'true'" });
    expect(publish).toMatchObject({ needs: 'pack', if: "needs.pack.outputs.due == 'true'" });
    expect(commands(pack).join()).toMatch(/release:plan.*release:pack.*check:package/);
    expect(using(version.steps, 'changesets/action')[0].with).not.toHaveProperty('publish');
    for (const job of [announce, verify]) expect(job.needs).toContain('publish');
  });

  test('runs nothing but npm beside the credentials', () => {
    expect(publish.steps.map(({ uses, run }) => run ?? uses.split('@')[0])).toEqual([
      'actions/setup-node',
      'actions/download-artifact',
      expect.stringMatching(/^npm publish \S+\.tgz .*--ignore-scripts$/),
    ]);
    const holders = scaffold.jobs.filter(([, job]) =>
      /secrets\.NPM_TOKEN(?! != '')/.test(JSON.stringify(job)),
    );
    expect(holders.map(([name]) => name)).toEqual(['publish']);
  });
});
