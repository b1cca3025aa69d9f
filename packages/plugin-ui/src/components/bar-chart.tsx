import { Text } from 'ink';
import { fit, widest } from './fit.js';
import { Rows, type RowsProps } from './rows.js';
import { oneLine } from './text.js';

/** One bar. It may carry whatever else you want back in `onSelect`. */
export interface Bar {
  label: string;
  value: number;
  color?: string;
}

/** The props of `BarChart`. */
export interface BarChartProps<TBar extends Bar = Bar> extends RowsProps<TBar> {
  data: readonly TBar[];
  /** The value of a bar of full width. Defaults to the highest. */
  max?: number;
  color?: string;
  /** The text beside a bar. Defaults to its value. */
  format?: (value: number, bar: TBar) => string;
}

const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** A share of a width, to an eighth of a cell. Any share above zero can be seen. */
function barOf(share: number, width: number): string {
  if (!(share > 0) || width < 1) return '';
  const eighths = Math.max(1, Math.round(Math.min(1, share) * width * 8));
  return '█'.repeat(eighths >> 3) + (EIGHTHS[eighths % 8] ?? '');
}

/** Horizontal bars with labels and values. A value of zero or less has no bar. */
export function BarChart<TBar extends Bar>(props: BarChartProps<TBar>) {
  const { data, color = 'cyan', format = (value) => String(value) } = props;
  const max =
    props.max ??
    data.reduce((most, { value }) => (Number.isFinite(value) ? Math.max(most, value) : most), 0);
  const captionOf = (bar: TBar) => oneLine(format(bar.value, bar));
  const valueWidth = widest(data.map(captionOf));
  const longestLabel = widest(data.map(({ label }) => oneLine(label)));
  const layout = (width: number) => {
    const rest = width - valueWidth - 2;
    const labelWidth = Math.max(1, Math.min(longestLabel, Math.floor(rest * 0.6)));
    const row = (bar: TBar) => (
      <>
        {`${fit(oneLine(bar.label), labelWidth)} ${fit(captionOf(bar), valueWidth, { align: 'right' })} `}
        <Text color={bar.color ?? color}>{barOf(bar.value / max, rest - labelWidth)}</Text>
      </>
    );
    return { row };
  };
  return <Rows {...props} items={data} layout={layout} />;
}
