import { listOf } from '../data/plain-data.js';
import { isRunnable } from '../definition/command.js';
import type { CLIOption, Options } from '../definition/option.js';
import type { App } from '../execution/session.js';
import type { CommandNode } from '../routing/tree.js';
import { shapeOf } from '../schema/shape-of.js';
import { camelCase, kebabCase } from '../text/letter-case.js';
import { BUILT_INS } from './built-ins.js';

/** Where an option was declared, as seen from one command. */
export type OptionOrigin = 'own' | 'inherited' | 'global' | 'built-in';

export interface Declared {
  key: string;
  /** The spelling that help and errors show. */
  flag: string;
  option: CLIOption;
  origin: OptionOrigin;
}

/** The options that one command takes. */
export interface Scope {
  byFlag: Map<string, Declared>;
  bySpelling: Map<string, Declared>;
}

export function spellingsOf(key: string, option: CLIOption): string[] {
  const spellings = [`--${kebabCase(key)}`];
  for (const name of [key, ...listOf(option.short), ...listOf(option.alias)]) {
    if (name.length === 1) spellings.push(`-${name}`);
    else spellings.push(`--${name}`, `--${kebabCase(name)}`, `--${camelCase(name)}`);
  }
  return spellings;
}

/** Whether an option is the whole CLI's, not that of a command or a group. */
export const isShared = ({ origin }: { origin: OptionOrigin }): boolean =>
  origin === 'global' || origin === 'built-in';

export const isFlag = (option: CLIOption): boolean =>
  option.argumentKind ? option.argumentKind === 'flag' : shapeOf(option.schema).kind === 'boolean';

export const isRepeatable = (option: CLIOption): boolean => {
  if (option.repeatable !== undefined) return option.repeatable;
  return shapeOf(option.schema).kind === 'list';
};

/** A nearer declaration takes a name or a letter over from a farther one. */
export function createScope(
  layers: readonly (readonly [OptionOrigin, Options | undefined])[],
): Scope {
  const byFlag = new Map<string, Declared>();
  for (const [origin, options = {}] of layers) {
    for (const [key, option] of Object.entries(options)) {
      const flag = `--${kebabCase(key)}`;
      // `inherits` repeats what a group or the CLI has declared.
      if (origin === 'inherited' && byFlag.get(flag)?.option === option) continue;
      byFlag.delete(flag);
      byFlag.set(flag, { key, flag, option, origin });
    }
  }
  const bySpelling = new Map<string, Declared>();
  for (const declared of byFlag.values()) {
    for (const it of spellingsOf(declared.key, declared.option)) bySpelling.set(it, declared);
  }
  return { byFlag, bySpelling };
}

function inheritedFrom(node: CommandNode | undefined): Options[] {
  if (!node) return [];
  const byDefault = !isRunnable(node.command);
  const passed = Object.entries(node.command.options ?? {}).filter(
    ([, option]) => option.inherit ?? byDefault,
  );
  const fromPlugins = node.parent && node.plugins?.options;
  return [...inheritedFrom(node.parent), { ...fromPlugins, ...Object.fromEntries(passed) }];
}

export function scopeOf(node: CommandNode, app: App): Scope {
  const { version, ...withoutVersion } = BUILT_INS;
  return createScope([
    ['built-in', app.config.version === undefined ? withoutVersion : BUILT_INS],
    ['global', app.plugins?.options],
    ['global', app.config.options],
    ...inheritedFrom(node.parent).map((options) => ['inherited', options] as const),
    ['inherited', node.command.inherits],
    ['own', node.plugins?.options],
    ['own', node.command.options],
  ]);
}
