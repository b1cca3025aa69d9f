import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

/**
 * @typedef {object} Upload
 * @property {string} name
 * @property {string} tarball Its path.
 * @property {string} distTag
 * @property {string} registry
 */

/**
 * @typedef {object} Outcome
 * @property {'accepted' | 'taken' | 'refused'} result `taken`: the registry has this number already.
 * @property {boolean} staged
 * @property {string | undefined} stageId
 * @property {string | undefined} oidcFailure Why trusted publishing failed, if it was tried.
 * @property {string} errors
 */

const TAKEN =
  /cannot (publish over|stage previously)|previously staged|EPUBLISHCONFLICT|package is already present/i;
// A token that may only stage, one that asks for a second factor, or a stage-only trusted publisher.
const MUST_STAGE = /E_STAGE_REQUIRED|npm stage publish|EOTP|OIDC permission denied/i;
// npm before 11.15, or a registry without staging.
const CANNOT_STAGE = /Unknown command|\bE40[45]\b/;

/**
 * @param {Upload} upload
 * @param {boolean} staged
 * @param {NodeJS.ProcessEnv} env
 * @returns {Promise<Outcome>}
 */
async function runNpm({ name, tarball, distTag, registry }, staged, env) {
  // Only its verbose log tells whether npm used OIDC or a token.
  const flags = [`--tag=${distTag}`, '--access=public', '--ignore-scripts', '--loglevel=verbose'];
  // A scope's registry in any .npmrc would otherwise win over the one that the plan looked at.
  flags.push(`--registry=${registry}`, '--color=false');
  if (name.startsWith('@')) flags.push(`--${name.split('/')[0]}:registry=${registry}`);

  const args = [String(env.npm_execpath), ...(staged ? ['stage'] : []), 'publish', tarball];
  const npm = spawn(process.execPath, [...args, ...flags], { env, stdio: 'pipe' });
  npm.stdin.end();
  const [stdout, log] = await Promise.all([text(npm.stdout), text(npm.stderr), once(npm, 'close')]);
  const errors = `${stdout}\n${log.replace(/^npm (verbose|http|info|notice)\b.*\n?/gm, '')}`.trim();
  return {
    result: npm.exitCode === 0 ? 'accepted' : TAKEN.test(errors) ? 'taken' : 'refused',
    staged,
    stageId: /staged with id ([\da-f-]+)/.exec(stdout)?.[1],
    oidcFailure: /^npm verbose oidc (Fail.*)/m.exec(log)?.[1],
    errors,
  };
}

/**
 * Has npm upload a tarball. Unless staging is `required`, it tries the other way if the first is
 * closed to it.
 * @param {Upload} upload
 * @param {'required' | 'preferred' | 'avoided'} staging
 * @param {NodeJS.ProcessEnv} env
 * @returns {Promise<Outcome>}
 */
export async function uploadTarball(upload, staging, env) {
  const first = await runNpm(upload, staging !== 'avoided', env);
  const isClosed = (first.staged ? CANNOT_STAGE : MUST_STAGE).test(first.errors);
  if (first.result !== 'refused' || staging === 'required' || !isClosed) return first;
  const second = await runNpm(upload, !first.staged, env);
  return { ...second, errors: `${first.errors}\n${second.errors}` };
}
