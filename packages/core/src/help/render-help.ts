import type { CommandDescription } from '../description/types.js';
import type { Colors } from '../output/colors.js';
import { type Measure, measureFor, wrap } from '../text/layout.js';
import { printable } from '../text/printable.js';
import {
  argumentRows,
  commandRows,
  optionRows,
  type Row,
  ruleLines,
  usageLines,
} from './sections.js';

export interface HelpStyle {
  program: string;
  width: number;
  colors: Colors;
}

/** The least room that a description needs to stand beside its term. */
const MIN_TEXT_WIDTH = 20;

function table(rows: readonly Row[], { width, colors }: HelpStyle, measure: Measure): string[] {
  const fitting = rows
    .map(([term]) => measure(term))
    .filter((it) => it + 4 <= Math.min(width - MIN_TEXT_WIDTH, 40));
  const column = fitting.reduce((widest, it) => Math.max(widest, it), 2) + 4;
  return rows.flatMap(([term, text]) => {
    const indent = ' '.repeat(column);
    const lines = text ? wrap(text, width - column, measure).map((line) => indent + line) : [];
    const end = measure(term) + 2;
    if (end + 2 > column) {
      return [...wrap(term, width - 2, measure).map((line) => `  ${colors.cyan(line)}`), ...lines];
    }
    return [`  ${colors.cyan(term)}${lines[0]?.slice(end) ?? ''}`, ...lines.slice(1)];
  });
}

/** The help page of a command. */
export async function renderHelp(command: CommandDescription, style: HelpStyle): Promise<string> {
  const { program, width, colors } = style;
  const isShared = ({ origin }: { origin: string }) => origin === 'global' || origin === 'built-in';
  // Long flags line up whether or not a short one stands before them.
  const flagRows = (rows: Row[]): Row[] =>
    width >= 60 && rows.some(([term]) => !term.startsWith('--'))
      ? rows.map(([term, text]) => [term.startsWith('--') ? `    ${term}` : term, text])
      : rows;
  const tables = Object.entries({
    Commands: commandRows(command),
    Arguments: argumentRows(command),
    Options: flagRows(optionRows(command.options.filter((it) => !isShared(it)))),
    'Global options': flagRows(optionRows(command.options.filter(isShared))),
  }).map(([title, rows]) => ({
    title,
    rows: rows.map((row) => row.map(printable) as unknown as Row),
  }));
  const usage = usageLines(command, program);
  const { description = '', examples, aliases } = command;
  const measure = await measureFor(JSON.stringify([tables, usage, description, examples, aliases]));
  const prose = (text: string, indent = '') =>
    wrap(printable(text), width - indent.length, measure).map((line) => indent + line);
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [colors.bold(`${title}:`), ...lines] : [];

  const [first = '', ...others] = usage.flatMap((line) => prose(line, '       '));
  const listed = [program, ...command.path].join(' ');
  return [
    [colors.bold('Usage:') + first.slice(6), ...others],
    description ? prose(description) : [],
    aliases.length > 0 ? prose(`Aliases: ${aliases.join(', ')}`) : [],
    ...tables.map(({ title, rows }) => section(title, table(rows, style, measure))),
    section(
      'Rules',
      ruleLines(command).flatMap((line) => prose(line, '  ')),
    ),
    // An example stays on one line, so that it can be copied.
    section(
      'Examples',
      examples.flatMap((it) => [
        ...(it.description ? prose(it.description, '  # ').map(colors.dim) : []),
        `  ${printable(it.command)}`,
      ]),
    ),
    command.commands.length > 0
      ? prose(`Run "${listed} <command> --help" for a command's options.`)
      : [],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
