import { createHash, generateKeyPairSync } from 'node:crypto';
// The entries of both packages load nock, which takes over the HTTP of the whole process.
import { fulcioHandler, initializeCA, initializeCTLog } from '@sigstore/mock/dist/fulcio/index.js';
import { initializeTLog } from '@sigstore/mock/dist/rekor/tlog.js';
import { tufHandlers } from '@tufjs/repo-mock/dist/handler.js';
import { initializeTUFRepo } from '@tufjs/repo-mock/dist/repo.js';
import type { Handler } from './exchange.js';

export interface Sigstore {
  handle: Handler;
  /** What a client must hold in advance to trust this instance. */
  tufRoot: string;
  /** Puts a signed envelope in the log, and gives the entry as a bundle holds it. */
  witness: (envelope: object, publicKey: string) => Promise<object>;
}

interface Entry {
  body: string;
  logIndex: number;
  integratedTime: number;
  verification: { signedEntryTimestamp: string };
}

const keyPair = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
const sha256 = (data: Buffer | string) => createHash('sha256').update(data).digest();
const validFor = { start: '2020-01-01T00:00:00Z' };

const describeLog = (baseUrl: string, key: Buffer) => ({
  baseUrl,
  hashAlgorithm: 'SHA2_256',
  publicKey: { rawBytes: key.toString('base64'), keyDetails: 'PKIX_ECDSA_P256_SHA_256', validFor },
  logId: { keyId: sha256(key).toString('base64') },
});

/** Rekor stores hashes and signatures in place of the envelope, and a verifier expects that form. */
function canonicalEntry(proposal: string) {
  const { spec, ...entry } = JSON.parse(proposal) as {
    spec: { proposedContent?: { envelope: string; verifiers: string[] } };
  };
  // npm 10 proposes an older kind of entry, which is stored as it comes.
  if (!spec.proposedContent) return { ...entry, spec };
  const { envelope, verifiers } = spec.proposedContent;
  const { payload, signatures } = JSON.parse(envelope) as {
    payload: string;
    signatures: { sig: string }[];
  };
  const hashOf = (data: Buffer | string) => ({
    algorithm: 'sha256',
    value: sha256(data).toString('hex'),
  });
  return {
    ...entry,
    spec: {
      envelopeHash: hashOf(envelope),
      payloadHash: hashOf(Buffer.from(payload, 'base64')),
      signatures: signatures.map(({ sig }, index) => ({
        signature: sig,
        verifier: verifiers[index],
      })),
    },
  };
}

/** A certificate authority, a transparency log and their trust root, all with throwaway keys. */
export async function createSigstore(url: string): Promise<Sigstore> {
  const certificateLog = await initializeCTLog(keyPair());
  const authority = await initializeCA(keyPair(), certificateLog);
  const log = await initializeTLog(url, keyPair());
  const fulcio = fulcioHandler(authority);

  const rawBytes = Buffer.from(authority.rootCertificate.buffer).toString('base64');
  const trustedRoot = {
    mediaType: 'application/vnd.dev.sigstore.trustedroot+json;version=0.1',
    certificateAuthorities: [{ uri: url, certChain: { certificates: [{ rawBytes }] }, validFor }],
    tlogs: [describeLog(url, log.publicKey)],
    ctlogs: [describeLog(url, certificateLog.publicKey)],
    timestampAuthorities: [],
  };
  const tuf = initializeTUFRepo([
    { name: 'trusted_root.json', content: JSON.stringify(trustedRoot) },
  ]);
  const files = tufHandlers(tuf, { metadataPathPrefix: '' });

  return {
    tufRoot: JSON.stringify(tuf.rootMeta.toJSON()),
    async witness(envelope, publicKey) {
      const proposedContent = { envelope: JSON.stringify(envelope), verifiers: [btoa(publicKey)] };
      const proposal = { kind: 'dsse', apiVersion: '0.0.1', spec: { proposedContent } };
      const logged = (await log.log(canonicalEntry(JSON.stringify(proposal)))) as Record<
        string,
        Entry
      >;
      const { body, logIndex, integratedTime, verification } = Object.values(logged)[0] as Entry;
      return {
        kindVersion: { kind: proposal.kind, version: proposal.apiVersion },
        logId: describeLog(url, log.publicKey).logId,
        logIndex,
        integratedTime,
        inclusionPromise: { signedEntryTimestamp: verification.signedEntryTimestamp },
        canonicalizedBody: body,
      };
    },
    async handle({ path, body }) {
      if (path === '/api/v1/log/entries') return [201, await log.log(canonicalEntry(body))];
      const found =
        path === fulcio.path
          ? await fulcio.fn(body)
          : files.find((file) => file.path === path)?.fn();
      return found ? [found.statusCode, found.response] : [404];
    },
  };
}
