import { generateKeyPairSync, sign } from 'node:crypto';
import type { Sigstore } from './sigstore.js';

export interface Packument {
  name: string;
  'dist-tags': Record<string, string>;
  versions: Record<string, { dist: { integrity?: string; shasum?: string } }>;
}

export interface Bundle {
  dsseEnvelope: { payload: string; signatures: { sig: string }[] };
}

const PLACEHOLDER = '0.0.0-stage';
const PROVENANCE = 'https://slsa.dev/provenance/v1';

const PUBLISHED = 'https://github.com/npm/attestation/tree/main/specs/publish/v0.1';
const keyid = 'SHA256:stand-in';

/** Signs versions as npm's registry does, with a throwaway key. */
export function createSigner(
  url: string,
  { witness }: Sigstore,
  isAttested: (id: string) => boolean,
) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const key = publicKey.export({ format: 'der', type: 'spki' }).toString('base64');
  const signature = (text: string) =>
    sign('sha256', Buffer.from(text), privateKey).toString('base64');
  return {
    keys: [{ keyid, key, expires: null }],
    /** The registry adds an attestation of its own to provenance, and npm 10 insists on that. */
    async attestations(provenance: Bundle) {
      const { _type, subject } = JSON.parse(atob(provenance.dsseEnvelope.payload)) as {
        _type: string;
        subject: object;
      };
      const payload = JSON.stringify({ _type, subject, predicateType: PUBLISHED, predicate: {} });
      const payloadType = 'application/vnd.in-toto+json';
      const signed = `DSSEv1 ${payloadType.length} ${payloadType} ${payload.length} ${payload}`;
      const signatures = [{ keyid, sig: signature(signed) }];
      const dsseEnvelope = { payload: btoa(payload), payloadType, signatures };
      const entry = await witness(
        dsseEnvelope,
        String(publicKey.export({ format: 'pem', type: 'spki' })),
      );
      const bundle = {
        mediaType: 'application/vnd.dev.sigstore.bundle+json;version=0.1',
        verificationMaterial: { publicKey: { hint: keyid }, tlogEntries: [entry] },
        dsseEnvelope,
      };
      return [
        { predicateType: PUBLISHED, bundle },
        { predicateType: PROVENANCE, bundle: provenance },
      ];
    },
    // Other people's packages too, since their own signatures lead to keys that are out of reach.
    sign({ name, versions }: Packument): void {
      for (const [version, { dist }] of Object.entries(versions)) {
        const id = `${name}@${version}`;
        const integrity =
          dist.integrity ?? `sha1-${Buffer.from(dist.shasum ?? '', 'hex').toString('base64')}`;
        const sig = signature(`${id}:${integrity}`);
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
