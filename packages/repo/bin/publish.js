// Uploads the tarballs of .release/plan.json in order, and stops at the first failure, so no package
// appears before its dependencies. Running it again finishes the job.
//
// This runs where the publishing credentials are, so it is a plain script that needs only npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const ALREADY_THERE = /cannot publish over|EPUBLISHCONFLICT|package is already present/i;

function fail(message) {
  console.error(message);
  process.exit(1);
}

const npm = process.env.npm_execpath;
if (!npm) fail('Run this as `npm run release:publish`.');
if (!existsSync('.release/plan.json')) fail('There is no plan. Run `npm run release:plan` first.');

const { registry, releases } = JSON.parse(readFileSync('.release/plan.json', 'utf8'));
const uploads = releases.filter(({ state }) => state !== 'published');
const unpacked = uploads.find(({ tarball }) => !existsSync(resolve('.release', tarball)));
if (unpacked) fail(`${unpacked.tarball} is missing. Run \`npm run release:pack\` first.`);

for (const { name, version, distTag, tarball } of uploads) {
  const flags = [`--tag=${distTag}`, '--access=public', '--ignore-scripts', '--loglevel=warn'];
  // A scope's registry in any .npmrc would otherwise win over the one that the plan looked at.
  flags.push(`--registry=${registry}`);
  if (name.startsWith('@')) flags.push(`--${name.split('/')[0]}:registry=${registry}`);

  const args = [npm, 'publish', resolve('.release', tarball), ...flags];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status === 0) console.log(`Published ${name}@${version} as ${distTag}`);
  else if (ALREADY_THERE.test(stderr)) console.log(`${name}@${version} was already published`);
  else fail(`${stderr}\n${name}@${version} was not published. Fix the cause, then run this again.`);
}
