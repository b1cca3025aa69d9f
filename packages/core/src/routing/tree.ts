import { isPlainObject, listOf } from '../data/plain-data.js';
import { checkDefinition, mistake } from '../definition/check-definition.js';
import { type Command, definitions, isRunnable } from '../definition/command.js';
import type { CommandLoader, LazyCommand, Manifest } from '../definition/lazy.js';
import type { PluginSet } from '../plugin/start-plugins.js';

export interface CommandNode {
  name: string;
  parent?: CommandNode;
  /** Only a summary while `load` is set. */
  command: Command;
  load?: CommandLoader | undefined;
  /** Nothing is known of the command, not even its aliases, until it is loaded. */
  unlisted?: boolean;
  /** Made only to hold a command whose name has several words. */
  implied?: boolean;
  /** Each child under its name and under its aliases. */
  children?: Map<string, CommandNode>;
  plugins?: PluginSet;
  opening?: Promise<void> | undefined;
}

/** The nodes from the root down to this one. */
export const chainOf = (node: CommandNode): CommandNode[] =>
  node.parent ? [...chainOf(node.parent), node] : [node];

export const pathOf = (node: CommandNode): string[] =>
  node.parent ? [...pathOf(node.parent), node.name] : [];

export const childrenOf = (node: CommandNode): CommandNode[] => [
  ...new Set(node.children?.values()),
];

/** A group that exists only for one command, as `config` for `config show`, borrows its text. */
export function descriptionOf(node: CommandNode): string | undefined {
  const [only, other] = node.implied ? childrenOf(node) : [];
  return only && !other ? descriptionOf(only) : node.command.description;
}

const labelOf = (node: CommandNode) => pathOf(node).join(' ') || node.name;

export function addCommands(parent: CommandNode, commands: readonly Command[] | Manifest): void {
  if (Array.isArray(commands)) {
    for (const command of commands as Command[]) addCommand(parent, command.name, command);
  } else {
    for (const name of Object.keys(commands)) {
      const entry: unknown = (commands as Manifest)[name];
      if (typeof entry !== 'function' && !isPlainObject(entry)) {
        throw mistake(name, 'a manifest holds loaders, lazy() entries, commands or manifests.');
      }
      addCommand(parent, name, isManifest(entry) ? { commands: entry } : entry);
    }
  }
}

// A manifest may hold commands named `name`, `render` or `commands`, so its keys cannot decide.
function isManifest(entry: object): entry is Manifest {
  if (typeof entry === 'function' || definitions.has(entry)) return false;
  const { name, description, commands, handler } = entry as Record<string, unknown>;
  const described = typeof name === 'string' || typeof description === 'string';
  return !described && typeof handler !== 'function' && !Array.isArray(commands);
}

export function addCommand(
  parent: CommandNode,
  name: string | undefined,
  entry: Command | LazyCommand | CommandLoader,
): void {
  const [first = '', ...rest] = name?.split(' ') ?? [];
  if (first === '' || first.startsWith('-')) {
    throw mistake(labelOf(parent), `"${name ?? ''}" is no name for a command. Give it a word.`);
  }
  const existing = parent.children?.get(first);
  const reusable = existing?.name === first && (rest.length > 0 || existing.implied);
  const node = reusable ? existing : { name: first, parent, command: {}, implied: true };
  if (!reusable) claim(node, first);
  if (rest.length > 0) {
    addCommand(node, rest.join(' '), entry);
    return;
  }
  node.implied = false;
  if (typeof entry === 'function') {
    node.load = entry;
    node.unlisted = true;
  } else if ('load' in entry) {
    node.load = entry.load;
    node.command = entry;
    claimAliases(node);
  } else define(node, entry);
}

/** Gives a node its full command. */
export function define(node: CommandNode, command: Command): void {
  if (!isRunnable(command) && !command.commands && !node.children) {
    throw mistake(labelOf(node), 'it has nothing to run. Add a handler, a render or commands.');
  }
  checkDefinition(command, labelOf(node));
  Object.assign(node, { command, load: undefined, unlisted: false });
  claimAliases(node);
  if (command.commands) addCommands(node, command.commands);
}

function claimAliases(node: CommandNode): void {
  for (const alias of listOf(node.command.alias)) claim(node, alias);
}

function claim(node: CommandNode, word: string): void {
  if (!node.parent) return;
  node.parent.children ??= new Map();
  const other = node.parent.children.get(word) ?? node;
  if (other !== node) {
    throw mistake(labelOf(node), `"${word}" already leads to "${labelOf(other)}". Rename one.`);
  }
  node.parent.children.set(word, node);
}
