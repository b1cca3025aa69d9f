import { idOf } from './plan.js';

/** @import { Receipt } from './receipts.js' */

/** @param {string[]} lines */
const block = (lines) => ['```sh', ...lines, '```'].join('\n');

/**
 * @param {string} name
 * @param {NodeJS.ProcessEnv} env
 */
export function trustCommand(name, env) {
  const repository = env.GITHUB_REPOSITORY ?? '<owner/name>';
  const rights = `${env.RELEASE_STAGED === 'true' ? '' : '--allow-publish '}--allow-stage-publish`;
  return `npm trust github ${name} --repo ${repository} --file release.yml --env npm ${rights}`;
}

/**
 * What the owner must do for versions that are staged.
 * @param {Receipt[]} staged Each after its dependencies.
 */
export function howToApprove(staged) {
  // A comment on the same line would reach npm as words in zsh and cmd.
  const rows = staged.map((receipt, index) => {
    const command = receipt.stageId
      ? `npm stage approve ${receipt.stageId}`
      : `npm stage list ${receipt.name}`;
    return `| ${index + 1} | \`${idOf(receipt)}\` | \`${command}\` |`;
  });
  return [
    '### Approve the staged versions',
    'Approve them in this order, so that none is live before what it needs. Use "Staged Packages" ' +
      'on npmjs.com, or npm 11.15 or later. Both ask for your second factor.',
    ['| | Version | Command |', '| --- | --- | --- |', ...rows].join('\n'),
    'Each gets its tag and GitHub release once it is live. If the job `verify` has stopped waiting ' +
      'by then, re-run it, or leave that to the next push.',
  ].join('\n\n');
}

/**
 * What the owner must do for packages that were uploaded with a token.
 * @param {string[]} names
 * @param {NodeJS.ProcessEnv} env
 */
export function howToTrust(names, env) {
  return [
    '### Let npm trust this workflow',
    block(names.map((name) => trustCommand(name, env))),
    'Then delete the secret `NPM_TOKEN` and revoke the token.',
  ].join('\n\n');
}
