import { posix } from 'node:path';
import { type Node, type Program, parse } from 'acorn';
import { recursive } from 'acorn-walk';
import { decode, lineAt, withoutComments } from '../input/text.js';

const RELATIVE_IMPORT = /\b(?:from|import) ?['"](\.[^'"\n]+)['"]/g;

function parseModule(code: string): Program | undefined {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch {
    return undefined;
  }
}

function firstAwait(program: Program): Node | undefined {
  const found: Node[] = [];
  recursive(program, undefined, {
    Function: () => undefined,
    AwaitExpression: (node) => found.push(node),
    ForOfStatement: (node, state, visit) => {
      if (node.await) found.push(node);
      for (const child of [node.right, node.body]) visit(child, state);
    },
  });
  return found[0];
}

/** Each top-level `await` that the entries load through static imports within the package. */
export function findTopLevelAwaits(files: Map<string, Buffer>, entries: string[]) {
  const queue = new Set(entries);
  const found: { file: string; line: number }[] = [];
  for (const file of queue) {
    const code = decode(files.get(file));
    const program = /\bawait\b/.test(code) && parseModule(code);
    const node = program && firstAwait(program);
    if (node) found.push({ file, line: lineAt(code, node.start) });
    for (const [, path = ''] of withoutComments(code).matchAll(RELATIVE_IMPORT)) {
      queue.add(posix.join(posix.dirname(file), path));
    }
  }
  return found;
}
