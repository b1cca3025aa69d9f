import { randomUUID } from 'node:crypto';
import type { Handler, Reply, Request } from './exchange.js';
import { type Bundle, createSigner, type Packument, withPlaceholder } from './packuments.js';
import type { Sigstore } from './sigstore.js';

export interface Upload {
  id: string;
  by: 'OIDC' | 'token';
  staged: boolean;
  /** What the registry answered. */
  status: number;
}

export interface RegistryStandIn {
  handle: Handler;
  /** The packages that have a trusted publisher. */
  trusted: Set<string>;
  /** Whether uploads of a package fail, as they would with a token that does not cover it. */
  refuses: (name: string) => boolean;
  /** Uploads of these packages stay hidden until `goLive`, as they do while npm scans them. */
  scanned: Set<string>;
  uploads: Upload[];
  /** The signed provenance of each version. */
  bundles: Map<string, Bundle>;
  /** Approves or passes the versions that are waiting: those named, or all in their order. */
  goLive: (...ids: string[]) => Promise<void>;
}

interface Document extends Packument {
  _attachments: Record<string, { data: string }>;
}

export const NPM_TOKENS = { stageOnly: 'stage-only-stand-in', direct: 'direct-stand-in' };

const EXCHANGE = '/-/npm/v1/oidc/token/exchange/package/';
const STAGE = '/-/stage/package/';
const ATTESTATIONS = '/-/npm/v1/attestations/';

/** What npm's registry adds to the plain one at `store`: OIDC, staging, scanning and signatures. */
export function createRegistry(
  url: string,
  store: string,
  ours: string[],
  sigstore: Sigstore,
): RegistryStandIn {
  const [trusted, scanned] = [new Set<string>(), new Set<string>()];
  const uploads: Upload[] = [];
  const bundles = new Map<string, Bundle>();
  const waiting = new Map<string, Document>();
  const bornStaged = new Set<string>();
  const others = new Map<string, Promise<Reply>>();
  const signer = createSigner(url, sigstore, (id) => bundles.has(id));
  const storeUrl = (name: string) => store + name.replace('/', '%2f');

  async function read(name: string): Promise<Packument | undefined> {
    const response = await fetch(storeUrl(name));
    const text = (await response.text()).replaceAll(store, url);
    return response.ok ? (JSON.parse(text) as Packument) : undefined;
  }

  async function show(name: string): Promise<Reply> {
    const stored = await read(name);
    if (stored) signer.sign(stored);
    if (bornStaged.has(name)) return [200, withPlaceholder(name, stored)];
    return stored ? [200, JSON.stringify(stored)] : [404];
  }

  async function goLive(...ids: string[]): Promise<void> {
    for (const id of ids.length > 0 ? ids : [...waiting.keys()]) {
      const document = waiting.get(id);
      if (!document) throw new Error(`${id} is not waiting.`);
      const headers = { 'content-type': 'application/json' };
      const body = JSON.stringify(document);
      const response = await fetch(storeUrl(document.name), { method: 'PUT', headers, body });
      const answer = await response.text();
      if (!response.ok) throw new Error(`Verdaccio refused ${id}: ${answer}`);
      waiting.delete(id);
    }
  }

  async function accept(
    document: Document,
    version: string,
    token: string,
    staged: boolean,
  ): Promise<Reply> {
    const { name, _attachments: files } = document;
    const id = `${name}@${version}`;
    if (![`oidc:${name}`, ...Object.values(NPM_TOKENS)].includes(token) || registry.refuses(name)) {
      return [403, { error: 'These credentials may not write to the package.' }];
    }
    if (token === NPM_TOKENS.stageOnly && !staged) return [403, { error: 'E_STAGE_REQUIRED' }];
    const live = await read(name);
    if (waiting.has(id) || live?.versions[version]) {
      const refusal = staged ? 'stage previously published' : 'publish over previously staged';
      return [409, { error: `Cannot ${refusal} version "${version}".` }];
    }

    // Verdaccio refuses a second attachment.
    const { [`${name}-${version}.sigstore`]: bundle, ...tarball } = files;
    if (bundle) bundles.set(id, JSON.parse(bundle.data) as Bundle);
    waiting.set(id, { ...document, _attachments: tarball });
    if (staged && !live) bornStaged.add(name);
    if (!staged && !scanned.has(name)) await goLive(id);
    return [201, { stageId: randomUUID() }];
  }

  async function upload({ body, token }: Request, staged: boolean): Promise<Reply> {
    const document = JSON.parse(body) as Document;
    const [version = ''] = Object.keys(document.versions);
    const reply = await accept(document, version, token, staged);
    const by = token.startsWith('oidc:') ? 'OIDC' : 'token';
    uploads.push({ id: `${document.name}@${version}`, by, staged, status: reply[0] });
    return reply;
  }

  const handle: Handler = async (request) => {
    const { method, path, token } = request;
    if (path.startsWith(EXCHANGE)) {
      const name = path.slice(EXCHANGE.length);
      if (trusted.has(name) && token.split('.').length === 3)
        return [201, { token: `oidc:${name}` }];
      return [404, { message: 'The package has no such trusted publisher' }];
    }
    if (method === 'PUT' || path.startsWith(STAGE)) return upload(request, method !== 'PUT');
    if (path === '/-/npm/v1/keys') return [200, { keys: signer.keys }];
    if (path.startsWith(ATTESTATIONS)) {
      const bundle = bundles.get(path.slice(ATTESTATIONS.length));
      return bundle ? [200, { attestations: await signer.attestations(bundle) }] : [404];
    }
    if (path.startsWith('/-/')) return [404];

    const name = path.slice(1);
    if (ours.includes(name)) return show(name);
    const reply = others.get(name) ?? show(name);
    others.set(name, reply);
    return reply;
  };
  const registry: RegistryStandIn = {
    handle,
    trusted,
    refuses: () => false,
    scanned,
    uploads,
    bundles,
    goLive,
  };
  return registry;
}
