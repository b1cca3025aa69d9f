import { Text } from 'ink';
import { Rows, type RowsProps } from './rows.js';
import { oneLine } from './text.js';

/** A row of a list. An object may carry whatever else you want back in `onSelect`. */
export type ListItem = string | { label: string; id?: string; hint?: string; disabled?: boolean };

/** The props of `List`. */
export interface ListProps<TItem extends ListItem = ListItem> extends RowsProps<TItem> {
  items: readonly TItem[];
}

/** The props of `SelectList`. */
export interface SelectListProps<TItem extends ListItem = ListItem> extends ListProps<TItem> {
  onSelect: (item: TItem, index: number) => void;
}

const row = (item: ListItem) =>
  typeof item === 'string' ? (
    oneLine(item)
  ) : (
    <>
      {oneLine(item.label) || ' '}
      {item.hint && <Text dimColor> {oneLine(item.hint)}</Text>}
    </>
  );

/** Rows of text, which scroll when there are more than fit. */
export function List<TItem extends ListItem>(props: ListProps<TItem>) {
  const isDisabled = (index: number) => {
    const item: ListItem | undefined = props.items[index];
    return typeof item === 'object' && !!item.disabled;
  };
  return <Rows {...props} isDisabled={isDisabled} layout={() => ({ row })} />;
}

/** A list to choose one row from. */
export function SelectList<TItem extends ListItem>(props: SelectListProps<TItem>) {
  return <List {...props} />;
}
