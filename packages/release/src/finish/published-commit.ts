import * as v from 'valibot';
import { type Published, readRegistry } from '../standalone/registry.js';

const Attestations = v.object({
  attestations: v.array(
    v.object({
      predicateType: v.string(),
      bundle: v.object({ dsseEnvelope: v.object({ payload: v.string() }) }),
    }),
  ),
});

const Source = v.object({ digest: v.object({ gitCommit: v.pipe(v.string(), v.hexadecimal()) }) });
const Statement = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    predicate: v.object({ buildDefinition: v.object({ resolvedDependencies: v.tuple([Source]) }) }),
  }),
);

/** The commit that a version's provenance names, if it has any that can be read. */
export async function attestedCommit(registry: string, { dist }: Published) {
  if (!dist.attestations) return undefined;
  const found = await readRegistry(registry, new URL(dist.attestations.url).pathname);
  const provenance = v.is(Attestations, found)
    ? found.attestations.find(({ predicateType }) => predicateType.includes('slsa.dev/provenance'))
    : undefined;
  const payload = Buffer.from(provenance?.bundle.dsseEnvelope.payload ?? '', 'base64').toString();
  const statement = v.safeParse(Statement, payload);
  if (!statement.success) return undefined;
  return statement.output.predicate.buildDefinition.resolvedDependencies[0].digest.gitCommit;
}
