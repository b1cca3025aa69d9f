import { AuditError } from '../audit-error.js';

const MB = 1_000_000;

export const LIMITS = { bytes: 250 * MB, files: 30_000, manifestBytes: MB, manifestDepth: 64 };

/** Counts a package's files as they come, and throws once they pass a limit. */
export function createSizeMeter(label: string): (size: number) => void {
  let bytes = 0;
  let files = 0;
  return (size) => {
    bytes += size;
    files += 1;
    if (bytes <= LIMITS.bytes && files <= LIMITS.files) return;
    throw new AuditError(
      `${label} is past the limit of ${LIMITS.bytes / MB} MB or ${LIMITS.files} files, unpacked. Narrow "files" in its package.json.`,
    );
  };
}
