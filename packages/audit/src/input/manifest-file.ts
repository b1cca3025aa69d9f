import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type MemberNode, parse, tokenize, type ValueNode } from '@humanwhocodes/momoa';
import { AuditError } from '../audit-error.js';
import { asFields, type Fields, isFields } from '../json-values.js';
import { LIMITS } from './limits.js';
import { decode, lineAt, utf16Order } from './text.js';

export interface ManifestFile {
  fields: Fields;
  /** How the file departs from the UTF-8 JSON that npm reads, if it does. */
  fault: string | undefined;
  /** The line of a field, or of its nearest parent when the field is missing. */
  lineOf(path: readonly string[]): number;
}

const NESTING: Partial<Record<string, number>> = {
  LBrace: 1,
  LBracket: 1,
  RBrace: -1,
  RBracket: -1,
};

function parseTree(text: string, label: string): ValueNode {
  let depth = 0;
  try {
    const tokens = tokenize(text, { mode: 'jsonc' });
    const isTooDeep = tokens.some(({ type }) => {
      depth += NESTING[type] ?? 0;
      return depth > LIMITS.manifestDepth;
    });
    if (!isTooDeep) return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    // The parser's own message quotes the text, which may be a secret.
    const { line = 1, column = 1 } = asFields(error) as { line?: number; column?: number };
    throw new AuditError(
      `${label}:${line}:${column} is not valid JSON. Look for a missing comma, quote or bracket there.`,
    );
  }
  throw new AuditError(`${label} nests deeper than ${LIMITS.manifestDepth} levels. Flatten it.`);
}

const keyOf = ({ name }: MemberNode) => ('value' in name ? name.value : name.name);

function dataOf(node: ValueNode): unknown {
  if (node.type === 'Array') return node.elements.map(({ value }) => dataOf(value));
  if (node.type !== 'Object') return 'value' in node ? node.value : null;
  return Object.fromEntries(node.members.map((member) => [keyOf(member), dataOf(member.value)]));
}

function lineIn(node: ValueNode, [key, ...rest]: readonly string[]): number {
  const member = node.type === 'Object' && node.members.findLast((each) => keyOf(each) === key);
  return member ? lineIn(member.value, rest) : node.loc.start.line;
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
  const tree = parseTree(text, label);
  if (!utf16Order(bytes) && !isUtf8(bytes)) {
    const line = lineAt(text, text.indexOf('\uFFFD'));
    throw new AuditError(`${label}:${line} is not valid UTF-8. Save the file as UTF-8.`);
  }
  const fields = dataOf(tree);
  if (!isFields(fields)) throw new AuditError(`${label} must hold a JSON object.`);
  return { fields, fault: faultOf(bytes, text), lineOf: (path) => lineIn(tree, path) };
}

export function readManifest(folder: string): ManifestFile {
  const path = join(folder, 'package.json');
  return parseManifest(readFileSync(path), path);
}
