import assert from 'node:assert/strict';
import type { Runner } from './runner.js';
import { listCommands } from './workflow.js';

/** Says what a rehearsal has shown of provenance and what it left out, and fails on a gap in either. */
export function findingsOf({ workflow, ran, verified, standIns }: Runner, npm: string): string[] {
  const left = listCommands(workflow).filter(({ command }) => !ran.has(command));
  const gaps = left.filter(({ excuse }) => !excuse).map(({ command }) => command);
  assert.deepEqual(gaps, [], 'These steps did not run. Say why above each: "# Not rehearsed: …".');

  const uploads = standIns.registry.uploads.filter(({ status }) => status < 300);
  const signs = String(workflow.env?.NPM_CONFIG_PROVENANCE) !== 'false';
  const unverified = uploads.filter(({ id }) => signs && !verified.has(id)).map(({ id }) => id);
  assert.deepEqual(unverified, [], 'The provenance of these versions was not verified.');

  const staged = uploads.filter((upload) => upload.staged).length;
  const exchanged = uploads.filter(({ by }) => by === 'OIDC').length;
  return [
    staged > 0
      ? `npm ${npm} staged ${staged} first versions by token, and published ${exchanged} after an OIDC exchange.`
      : `npm ${npm} published by token. To rehearse staging and OIDC, use npm 11.15 or later.`,
    signs
      ? `It signed the provenance of all ${uploads.length}, and \`release verify\` checked the signatures. ` +
        'The registry, Sigstore and GitHub were stand-ins on loopback.'
      : 'The workflow switches provenance off.',
    ...left.map(
      ({ job, excuse }) => `A step of the job ${job} is not rehearsed: ${String(excuse)}`,
    ),
  ];
}
