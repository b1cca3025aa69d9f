import { type RunOptions, run } from '../run.js';

export interface Packument {
  'dist-tags'?: Record<string, string>;
  versions?: Record<string, { dist: { tarball: string; attestations?: { provenance?: object } } }>;
}

/** The registry that npm is set to use, with a final slash. */
export async function configuredRegistry(options: RunOptions): Promise<string> {
  return (await run('npm', ['config', 'get', 'registry'], options)).trim().replace(/\/?$/, '/');
}

/** What the registry shows the public of a package, or nothing if it has no such package. */
export async function fetchPackument(
  registry: string,
  name: string,
): Promise<Packument | undefined> {
  const url = new URL(name.replace('/', '%2f'), registry);
  const response = await fetch(url, { signal: AbortSignal.timeout(60_000) }).catch(
    (cause: unknown) => {
      throw new Error(`Cannot reach ${registry} to look up ${name}.`, { cause });
    },
  );
  if (response.ok) return (await response.json()) as Packument;
  await response.body?.cancel();
  if (response.status === 404) return undefined;
  throw new Error(`${registry} answered ${response.status} for ${name}.`);
}
