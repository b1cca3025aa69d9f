import semver from 'semver';
import { asFields, asText } from '../json-values.js';

/** The lowest Node that `engines` allows, unless it allows any. */
export function lowestNode(engines: unknown): semver.SemVer | undefined {
  const range = semver.validRange(asText(asFields(engines).node));
  const lowest = range ? semver.minVersion(range) : null;
  return lowest && lowest.version !== '0.0.0' ? lowest : undefined;
}
