import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { Fault, lineAt, MAX_DEPTH, setTwice, tooDeep } from './fault.js';

/** Reads JSON with comments and trailing commas, and knows the line of a mistake. */
export function parseJsonc(text: string): unknown {
  const dataOf = (node: ValueNode, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw tooDeep();
    if (node.type === 'Array') return node.elements.map(({ value }) => dataOf(value, depth + 1));
    if (node.type === 'Object') {
      const fields = new Map<string, unknown>();
      for (const { name, value, loc } of node.members) {
        const key = name.type === 'String' ? name.value : name.name;
        if (fields.has(key) && key !== '//') throw setTwice(key, loc.start.line);
        fields.set(key, dataOf(value, depth + 1));
      }
      return Object.fromEntries(fields);
    }
    const written = text.slice(node.loc.start.offset, node.loc.end.offset);
    if (/^-?\d+$/.test(written) && !Number.isSafeInteger(Number(written))) return written;
    return 'value' in node ? node.value : null;
  };
  return dataOf(syntaxOf(text), 0);
}

function syntaxOf(text: string): ValueNode {
  try {
    // The added object makes a file of nothing but comments valid.
    const isBlank = text.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, '').trim() === '';
    const source = isBlank ? `${text}\n{}` : text;
    return parse(source, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    const { message, line } = error as Error & { line?: number };
    // An unquoted word may be a secret.
    const cause = message
      .replace(/identifier '.*'/, 'word without quotes')
      .replace(/ found.*/s, '');
    throw new Fault(`Invalid JSON: ${cause}.`, {
      line: line && Math.min(line, lineAt(text, text.length)),
      hint: 'Look for a missing comma or bracket. Text needs straight double quotes, and \\\\ for a backslash.',
    });
  }
}
