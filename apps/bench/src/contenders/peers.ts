import { BODY, type Contender, each, project } from './contender.js';

const handler = () => `export default function (flags) {\n  ${BODY}\n}`;
const callHandler = (name: string) =>
  `async (flags) => (await import('./commands/${name}.js')).default(flags)`;

const citty: Contender = {
  name: 'citty',
  packages: ['citty'],
  bundler: 'bun',
  files: (count) =>
    project(
      count,
      `import { defineCommand, runMain } from 'citty';
runMain(defineCommand({ meta: { name: 'app', version: '1.0.0' }, subCommands: {
${each(count, (name) => `${name}: () => import('./commands/${name}.js').then((it) => it.default),`)}
} }));`,
      (name, description) => `import { defineCommand } from 'citty';
export default defineCommand({
  meta: { name: '${name}', description: '${description}' },
  args: { name: { type: 'string', default: 'world' }, count: { type: 'string', default: '1' }, loud: { type: 'boolean' } },
  run({ args }) { const flags = { name: args.name, count: Number(args.count), loud: args.loud }; ${BODY} },
});`,
    ),
};

const cac: Contender = {
  name: 'cac',
  packages: ['cac'],
  bundler: 'bun',
  files: (count) =>
    project(
      count,
      `import { cac } from 'cac';
const cli = cac('app');
const add = (name, description, action) => cli.command(name, description)
  .option('--name <name>', '', { default: 'world' }).option('--count <count>', '', { default: 1 }).option('--loud', '').action(action);
${each(count, (name, description) => `add('${name}', '${description}', ${callHandler(name)});`)}
cli.help().version('1.0.0').parse();`,
      handler,
    ),
};

const commander: Contender = {
  name: 'commander',
  packages: ['commander'],
  bundler: 'bun',
  files: (count) =>
    project(
      count,
      `import { program } from 'commander';
const add = (name, description, action) => program.command(name).description(description)
  .option('--name <name>', '', 'world').option('--count <count>', '', Number, 1).option('--loud').action(action);
${each(count, (name, description) => `add('${name}', '${description}', ${callHandler(name)});`)}
await program.name('app').version('1.0.0').parseAsync();`,
      handler,
    ),
};

const stricli: Contender = {
  name: 'stricli',
  packages: ['@stricli/core'],
  bundler: 'bun',
  tab: ['__complete', 'cmd'],
  files: (count) =>
    project(
      count,
      `import { buildApplication, buildCommand, buildRouteMap, numberParser, proposeCompletions, run } from '@stricli/core';
const command = (brief, loader) => buildCommand({ loader, docs: { brief }, parameters: { flags: {
  name: { kind: 'parsed', parse: String, brief: '', default: 'world' },
  count: { kind: 'parsed', parse: numberParser, brief: '', default: '1' },
  loud: { kind: 'boolean', brief: '' },
} } });
const app = buildApplication(buildRouteMap({ docs: { brief: '' }, routes: {
${each(count, (name, description) => `${name}: command('${description}', () => import('./commands/${name}.js')),`)}
} }), { name: 'app', versionInfo: { currentVersion: '1.0.0' } });
const words = process.argv.slice(2);
if (words[0] === '__complete') console.log((await proposeCompletions(app, words.slice(1), { process })).map((it) => it.completion).join('\\n'));
else await run(app, words, { process });`,
      handler,
    ),
};

const gunshi: Contender = {
  name: 'gunshi',
  packages: ['gunshi'],
  bundler: 'bun',
  files: (count) =>
    project(
      count,
      `import { cli, lazy } from 'gunshi';
const command = (name, description, load) => lazy(async () => (await load()).default, { name, description, args: {
  name: { type: 'string', default: 'world' }, count: { type: 'number', default: 1 }, loud: { type: 'boolean' },
} });
await cli(process.argv.slice(2), { name: 'main', run() {} }, { name: 'app', version: '1.0.0', renderHeader: null, subCommands: {
${each(count, (name, description) => `${name}: command('${name}', '${description}', () => import('./commands/${name}.js')),`)}
} });`,
      () => `export default function ({ values: flags }) {\n  ${BODY}\n}`,
    ),
};

const yargs: Contender = {
  name: 'yargs',
  packages: ['yargs'],
  bundler: 'bun',
  tab: ['--get-yargs-completions', 'app', 'cmd'],
  files: (count) =>
    project(
      count,
      `import yargs from 'yargs';
const cli = yargs(process.argv.slice(2)).scriptName('app').version('1.0.0').strict().completion();
const options = { name: { type: 'string', default: 'world' }, count: { type: 'number', default: 1 }, loud: { type: 'boolean' } };
${each(count, (name, description) => `cli.command('${name}', '${description}', options, ${callHandler(name)});`)}
await cli.parseAsync();`,
      handler,
    ),
};

// Bunli's current release registers every command up front.
const bunli: Contender = {
  name: 'Bunli',
  packages: ['@bunli/core', 'zod'],
  bundler: false,
  runtime: 'bun',
  files: (count) =>
    project(
      count,
      `import { createCLI } from '@bunli/core';
${each(count, (name) => `import ${name} from './commands/${name}.js';`)}
const cli = await createCLI({ name: 'app', version: '1.0.0' });
${each(count, (name) => `cli.command(${name});`)}
await cli.run();`,
      (name, description) => `import { defineCommand, option } from '@bunli/core';
import { z } from 'zod';
export default defineCommand({
  name: '${name}',
  description: '${description}',
  options: { name: option(z.string().default('world')), count: option(z.coerce.number().default(1)), loud: option(z.coerce.boolean().default(false), { argumentKind: 'flag' }) },
  handler({ flags }) { ${BODY} },
});`,
    ),
};

const FLAGS = {
  name: { name: 'name', type: 'option', default: 'world' },
  count: { name: 'count', type: 'option', default: 1 },
  loud: { name: 'loud', type: 'boolean' },
};

// The manifest is what `oclif manifest` writes on packing. With it, only one command is loaded.
const oclif: Contender = {
  name: 'oclif',
  packages: ['@oclif/core'],
  bundler: false,
  files(count) {
    const commands: Record<string, object> = {};
    const files = project(
      count,
      `import { execute } from '@oclif/core';\nawait execute({ dir: import.meta.url });`,
      (id, description) => {
        const relativePath = ['src', 'commands', `${id}.js`];
        commands[id] = {
          id,
          description,
          flags: FLAGS,
          args: {},
          aliases: [],
          hiddenAliases: [],
          isESM: true,
          relativePath,
        };
        return `import { Command, Flags } from '@oclif/core';
export default class extends Command {
  static description = '${description}';
  static flags = { name: Flags.string({ default: 'world' }), count: Flags.integer({ default: 1 }), loud: Flags.boolean() };
  async run() { const { flags } = await this.parse(); ${BODY} }
}`;
      },
    );
    const settings = { bin: 'app', commands: './src/commands' };
    return {
      ...files,
      'package.json': JSON.stringify({
        name: 'app',
        version: '1.0.0',
        type: 'module',
        oclif: settings,
      }),
      'oclif.manifest.json': JSON.stringify({ version: '1.0.0', commands }),
    };
  },
};

export const PEERS = { citty, cac, commander, stricli, gunshi, yargs, oclif, bunli };
