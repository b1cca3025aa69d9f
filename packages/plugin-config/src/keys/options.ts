import type { CommandDescription, OptionDescription } from '@cleat/core';

/** The options of a command that a file can fill. */
export function optionsOf({ options, standalone }: CommandDescription): OptionDescription[] {
  if (standalone) return [];
  return options.filter((it) => it.origin !== 'built-in' && it.plugin !== '@cleat/plugin-config');
}

/** Whether a key names an option: `dryRun`, `dry-run`, `dry_run` or a long alias. */
export function isKeyOf(key: string, { name, flag, aliases }: OptionDescription): boolean {
  const spelling = `--${key.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, '-').toLowerCase()}`;
  if (key.length === 1) return key === name;
  return key === name || spelling === flag || aliases.includes(spelling);
}

/** A command and all those below it. */
export const familyOf = (command: CommandDescription): CommandDescription[] => [
  command,
  ...command.commands.flatMap(familyOf),
];

/** The command at a path of names below another. */
export function commandAt(
  command: CommandDescription | undefined,
  [name, ...rest]: readonly string[],
): CommandDescription | undefined {
  if (name === undefined) return command;
  return commandAt(
    command?.commands.find((it) => it.name === name),
    rest,
  );
}
