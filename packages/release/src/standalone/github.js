/**
 * @typedef {object} GitHub
 * @property {string} repository
 * @property {(path: string, body?: object) => Promise<Answer>} ask Gets a path below the
 *   repository's own, or posts a body to it.
 */

/** @typedef {{ ok: boolean, status: number, text: string }} Answer */

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {string} name
 */
export function requireVariable(env, name) {
  const value = env[name];
  if (!value) throw new Error(`${name} is not set. This command runs in the release workflow.`);
  return value;
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @returns {GitHub}
 */
export function connectGitHub(env) {
  const api = requireVariable(env, 'GITHUB_API_URL');
  const repository = requireVariable(env, 'GITHUB_REPOSITORY');
  const headers = {
    accept: 'application/vnd.github+json',
    authorization: `Bearer ${requireVariable(env, 'GITHUB_TOKEN')}`,
    'content-type': 'application/json',
  };
  return {
    repository,
    async ask(path, body) {
      const response = await fetch(`${api}/repos/${repository}/${path}`, {
        headers,
        signal: AbortSignal.timeout(60_000),
        ...(body && { method: 'POST', body: JSON.stringify(body) }),
      }).catch((cause) => {
        throw new Error(`Cannot reach ${api}.`, { cause });
      });
      return { ok: response.ok, status: response.status, text: await response.text() };
    },
  };
}

/**
 * @param {Answer} answer
 * @param {string} subject
 * @returns {unknown}
 */
export function bodyOf({ ok, status, text }, subject) {
  if (ok) return JSON.parse(text);
  throw new Error(`GitHub answered ${status} for ${subject}: ${text}`);
}
