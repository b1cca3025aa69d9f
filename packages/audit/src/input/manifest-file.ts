import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jsonc from 'jsonc-parser';
import { AuditError } from '../audit-error.js';
import { type Fields, isFields } from '../json-values.js';
import { LIMITS } from './limits.js';
import { decode, lineAt, utf16Order } from './text.js';

export interface ManifestFile {
  fields: Fields;
  /** How the file departs from the UTF-8 JSON that npm reads, if it does. */
  fault: string | undefined;
  /** The line of a field, or of its nearest parent when the field is missing. */
  lineOf(path: readonly string[]): number;
}

function refuseDeepNesting(text: string, label: string): void {
  let depth = 0;
  const deeper = () => {
    depth += 1;
    if (depth <= LIMITS.manifestDepth) return;
    throw new AuditError(`${label} nests deeper than ${LIMITS.manifestDepth} levels. Flatten it.`);
  };
  const shallower = () => {
    depth -= 1;
  };
  jsonc.visit(text, {
    onObjectBegin: deeper,
    onArrayBegin: deeper,
    onObjectEnd: shallower,
    onArrayEnd: shallower,
  });
}

function faultOf(bytes: Buffer, text: string): string | undefined {
  if (utf16Order(bytes)) return 'is saved as UTF-16';
  try {
    JSON.parse(text);
    return undefined;
  } catch {
    return 'has a comment or a trailing comma';
  }
}

/** Reads more than npm does, so that one slip is a finding instead of the end of the audit. */
export function parseManifest(bytes: Buffer, label: string): ManifestFile {
  if (bytes.length > LIMITS.manifestBytes) {
    throw new AuditError(`${label} is past the limit of 1 MB. Move its data to another file.`);
  }
  const text = decode(bytes);
  refuseDeepNesting(text, label);
  const errors: jsonc.ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const cause = jsonc.printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    throw new AuditError(
      `${label}:${lineAt(text, error.offset)} is not valid JSON (${cause.toLowerCase()}). Correct that line.`,
    );
  }
  if (!utf16Order(bytes) && !isUtf8(bytes)) {
    const line = lineAt(text, text.indexOf('\uFFFD'));
    throw new AuditError(`${label}:${line} is not valid UTF-8. Save the file as UTF-8.`);
  }
  const fields: unknown = tree && JSON.parse(JSON.stringify(jsonc.getNodeValue(tree)));
  if (!tree || !isFields(fields)) throw new AuditError(`${label} must hold a JSON object.`);

  const lineOf = (path: readonly string[]): number => {
    const node = jsonc.findNodeAtLocation(tree, [...path]);
    return node ? lineAt(text, (node.parent ?? node).offset) : lineOf(path.slice(0, -1));
  };
  return { fields, fault: faultOf(bytes, text), lineOf };
}

export function readManifest(folder: string): ManifestFile {
  const path = join(folder, 'package.json');
  return parseManifest(readFileSync(path), path);
}
