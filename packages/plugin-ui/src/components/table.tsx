import { useMemo } from 'react';
import { type Fit, fit, shrink, widest } from './fit.js';
import { Rows, type RowsProps } from './rows.js';
import { oneLine } from './text.js';

/** A column of a table. Numbers are aligned to the right unless it says otherwise. */
export interface Column<TRow> extends Fit {
  key: keyof TRow & string;
  /** The heading. Defaults to the key. */
  label?: string;
  width?: number;
  format?: (row: TRow) => string;
}

/** The props of `Table`. */
export interface TableProps<TRow> extends RowsProps<TRow> {
  data: readonly TRow[];
  /** Defaults to the keys of the first row. */
  columns?: readonly NoInfer<Column<TRow>>[];
}

const GAP = '  ';

function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toLocaleString();
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- objects take the other branch
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function measure<TRow extends object>(data: readonly TRow[], given: TableProps<TRow>['columns']) {
  const columns = given ?? Object.keys(data[0] ?? {}).map((key) => ({ key }) as Column<TRow>);
  return columns.map(({ key, label = key, format, width, align, truncate }) => {
    const cell = (row: TRow) => oneLine(format ? format(row) : textOf(row[key]));
    const heading = oneLine(label);
    align ??= typeof data[0]?.[key] === 'number' ? 'right' : 'left';
    return { cell, heading, align, truncate, width: width ?? widest([heading, ...data.map(cell)]) };
  });
}

/** Rows under headings. The widest columns give way when the table does not fit. */
export function Table<TRow extends object>({ data, columns: given, ...props }: TableProps<TRow>) {
  const columns = useMemo(() => measure(data, given), [data, given]);
  const layout = (width: number) => {
    const widths = shrink(
      columns.map((column) => column.width),
      width - GAP.length * (columns.length - 1),
    );
    const line = (textIn: (column: (typeof columns)[number]) => string) =>
      columns.map((column, at) => fit(textIn(column), widths[at] ?? 0, column)).join(GAP);
    return {
      header: line(({ heading }) => heading),
      row: (row: TRow) => line(({ cell }) => cell(row)),
    };
  };
  return <Rows {...props} items={data} layout={layout} />;
}
