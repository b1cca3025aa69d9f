import type { CommandDescription, InputDescription, OptionDescription } from '@cleat/core';

/** Text in which `{ code }` parts are what a user would type. */
export type Prose = (string | { code: string })[];

export interface Item {
  terms: string[];
  text: Prose;
}

/** What a reference says about one command, in no particular format. */
export interface Outline {
  /** The program's name, then the command's path. */
  words: string[];
  description: string;
  usage: string[];
  aliases: string[];
  commands: Outline[];
  lists: { title: string; items: Item[] }[];
  rules: Prose[];
  examples: CommandDescription['examples'];
}

export function outline(command: CommandDescription, program = command.name): Outline {
  const { path, args = [], runnable, rules = {} } = command;
  const words = [program, ...path];
  const commands = command.commands.filter(({ hidden }) => !hidden);
  const options = (...origins: string[]) =>
    command.options.filter((it) => !it.hidden && origins.includes(it.origin)).flatMap(optionItems);
  const operands = args.map((it): Item => {
    const name = (it.valueHint ?? it.name) + (it.variadic ? '...' : '');
    return { terms: [it.required ? `<${name}>` : `[${name}]`], text: explain(it, []) };
  });
  const rest = command.passThrough && !command.args ? ['[arguments...]'] : [];
  const flagOf = (key: string) => command.options.find(({ name }) => name === key)?.flag ?? key;
  const flags = (keys: readonly string[] = []) => codeList(keys.map(flagOf));
  return {
    words,
    description: command.description ?? '',
    usage: [
      runnable ? [...words, '[options]', ...operands.flatMap(({ terms }) => terms), ...rest] : [],
      commands.length > 0 || !runnable ? [...words, '<command>', '[options]'] : [],
    ].flatMap((line) => line.join(' ') || []),
    aliases: command.aliases,
    commands: commands.map((child) => outline(child, program)),
    lists: [
      { title: 'Arguments', items: operands },
      { title: 'Options', items: options('own', 'inherited') },
      { title: 'Global options', items: path.length === 0 ? options('global', 'built-in') : [] },
    ].filter(({ items }) => items.length > 0),
    rules: [
      ...(rules.exactlyOne ?? []).map((keys) => ['Give exactly one of ', ...flags(keys), '.']),
      ...(rules.conflicts ?? []).map((keys) => ['Give at most one of ', ...flags(keys), '.']),
      ...Object.entries(rules.requires ?? {}).map(([key, keys]) => [
        ...flags([key]),
        ' needs ',
        ...flags(keys),
        '.',
      ]),
    ],
    examples: command.examples,
  };
}

/** A command, then each one below it. */
export const flatten = (top: Outline): Outline[] => [top, ...top.commands.flatMap(flatten)];

export const summaryOf = ({ description }: Outline): string =>
  description.trim().split('\n')[0] ?? '';

export function codeList(values: readonly unknown[]): Prose {
  const show = (value: unknown) => (typeof value === 'string' && value) || JSON.stringify(value);
  return values.flatMap((value) => [', ', { code: show(value) }]).slice(1);
}

function optionItems(option: OptionDescription): Item[] {
  const { flag, aliases, kind, takesValue, deprecated, negativeDescription } = option;
  const hint = option.valueHint ?? { object: 'json', number: 'number' }[kind as string] ?? 'value';
  const isShort = (alias: string) => !alias.startsWith('--');
  const main = takesValue ? `${flag} <${hint}>` : flag;
  const terms = [...aliases.filter(isShort), main, ...aliases.filter((it) => !isShort(it))];
  const text = explain(option, [
    option.required && ['Required'],
    option.repeatable && ['Repeatable'],
    deprecated === true ? ['Deprecated'] : !!deprecated && [`Deprecated: ${deprecated}`],
  ]);
  const negative = negativeDescription ?? (option.default === true && `Turn ${flag} off`);
  if (takesValue || flag.startsWith('--no-') || !negative) return [{ terms, text }];
  const off = { terms: [`--no-${flag.slice(2)}`], text: [sentence(negative)] };
  return text.length === 0 && aliases.length === 0 ? [off] : [{ terms, text }, off];
}

function explain(input: InputDescription, more: (Prose | false)[]): Prose {
  const { description, choices, env } = input;
  const isOff = input.kind === 'boolean' && input.default === false;
  const defaults = isOff ? [] : [input.default ?? []].flat();
  const facts = [
    ...more,
    choices && [input.kind === 'union' ? 'Such as ' : 'One of ', ...codeList(choices)],
    defaults.length > 0 && ['Default: ', ...codeList(defaults)],
    env !== undefined && ['Variable: ', { code: env }],
  ].flatMap((fact) => (fact ? [[...fact, '.']] : []));
  return [...(description ? [[sentence(description)]] : []), ...facts]
    .flatMap((it) => [' ', ...it])
    .slice(1);
}

const sentence = (text: string) => text.trim().replace(/(?<![.!?:。])$/, '.');
