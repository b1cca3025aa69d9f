import { setTimeout as sleep } from 'node:timers/promises';

/**
 * @typedef {object} Published
 * @property {string} [deprecated]
 * @property {{ attestations?: { url: string, provenance?: object } }} dist
 */

/**
 * @typedef {object} Listing What the registry shows the public of a package.
 * @property {boolean} exists
 * @property {Record<string, string>} distTags
 * @property {Record<string, Published>} versions Those that can be installed.
 */

// npm publishes this empty version when a new package is staged.
const PLACEHOLDER = '0.0.0-stage';
const WAIT_MINUTES = 30;

/**
 * Reads a document without credentials. Resolves to nothing if there is none.
 * @param {string} registry
 * @param {string} path
 * @returns {Promise<unknown>}
 */
export async function readRegistry(registry, path) {
  const signal = AbortSignal.timeout(60_000);
  const response = await fetch(new URL(path, registry), { signal }).catch((cause) => {
    throw new Error(`Cannot reach ${registry} to look up ${path}.`, { cause });
  });
  if (response.ok) return response.json();
  await response.body?.cancel();
  if (response.status === 404) return undefined;
  throw new Error(`${registry} answered ${response.status} for ${path}.`);
}

/**
 * @param {string} registry
 * @param {string} name
 * @returns {Promise<Listing>}
 */
export async function fetchListing(registry, name) {
  const packument = /** @type {{ 'dist-tags'?: Listing['distTags'] } & Partial<Listing>} */ (
    (await readRegistry(registry, name.replace('/', '%2f'))) ?? {}
  );
  const { [PLACEHOLDER]: placeholder, ...versions } = packument.versions ?? {};
  const tags = Object.entries(packument['dist-tags'] ?? {});
  return {
    exists: placeholder !== undefined || Object.keys(versions).length > 0,
    distTags: Object.fromEntries(tags.filter(([, version]) => version !== PLACEHOLDER)),
    versions,
  };
}

/**
 * The time at which to stop waiting for the registry, which scans a version before it shows it.
 * @param {NodeJS.ProcessEnv} env
 */
export function deadlineOf({ RELEASE_WAIT_MINUTES: given }) {
  const minutes = given ? Number(given) : WAIT_MINUTES;
  if (minutes >= 0) return Date.now() + minutes * 60_000;
  throw new Error(`RELEASE_WAIT_MINUTES is "${given}". Set it to a number of minutes.`);
}

/**
 * Looks until the answer is final or the deadline has passed, and gives the last answer. Only the
 * last look may fail.
 * @template T
 * @param {() => Promise<T>} look
 * @param {(answer: T) => boolean} isFinal
 * @param {number} deadline
 * @returns {Promise<T>}
 */
export async function poll(look, isFinal, deadline) {
  for (let pause = 250; Date.now() < deadline; pause = Math.min(pause * 2, 15_000)) {
    const seen = await look().then(
      (answer) => ({ answer }),
      () => undefined,
    );
    if (seen && isFinal(seen.answer)) return seen.answer;
    await sleep(pause);
  }
  return look();
}
