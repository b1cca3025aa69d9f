import type { Session } from '../execution/session.js';
import { findChild } from './open-node.js';
import type { CommandNode } from './tree.js';

/** The command at a path such as `db migrate`. The empty path is the root. */
export async function findCommand(
  path: string | readonly string[],
  session: Session,
): Promise<CommandNode> {
  let node = session.app.root;
  for (const word of typeof path === 'string' ? path.split(' ').filter(Boolean) : path) {
    const child = await findChild(node, word, session);
    if (!child) {
      const { usageError } = await import('../parsing/usage-error.js');
      throw usageError({ kind: 'unknown-command', word }, node, session);
    }
    node = child;
  }
  return node;
}
