import { generateKeyPairSync, sign } from 'node:crypto';

export interface Packument {
  name: string;
  'dist-tags': Record<string, string>;
  versions: Record<string, { dist: { integrity?: string; shasum?: string } }>;
}

export const PLACEHOLDER = '0.0.0-stage';
export const PROVENANCE = 'https://slsa.dev/provenance/v1';

const keyid = 'SHA256:stand-in';

/** Signs versions as npm's registry does, with a throwaway key. */
export function createSigner(url: string, isAttested: (id: string) => boolean) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const key = publicKey.export({ format: 'der', type: 'spki' }).toString('base64');
  return {
    keys: [{ keyid, key, expires: null }],
    // Other people's packages too, since their own signatures lead to keys that are out of reach.
    sign({ name, versions }: Packument): void {
      for (const [version, { dist }] of Object.entries(versions)) {
        const id = `${name}@${version}`;
        const integrity =
          dist.integrity ?? `sha1-${Buffer.from(dist.shasum ?? '', 'hex').toString('base64')}`;
        const sig = sign('sha256', Buffer.from(`${id}:${integrity}`), privateKey).toString(
          'base64',
        );
        const attestations = {
          url: `${url}-/npm/v1/attestations/${id.replace('/', '%2f')}`,
          provenance: { predicateType: PROVENANCE },
        };
        Object.assign(dist, {
          signatures: [{ keyid, sig }],
          attestations: isAttested(id) ? attestations : undefined,
        });
      }
    },
  };
}

/** A package as it shows once its first version has been staged. */
export function withPlaceholder(name: string, packument?: Packument): Packument {
  const placeholder = { name, version: PLACEHOLDER, dist: {} };
  return {
    name,
    'dist-tags': { latest: PLACEHOLDER },
    ...packument,
    versions: { [PLACEHOLDER]: placeholder, ...packument?.versions },
  };
}
