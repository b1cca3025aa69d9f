import type { StandardSchemaV1 } from '@cleat/core';
import { Input } from './input.js';
import { SelectList } from './list.js';

interface FieldOf<TType, TValue> {
  name: string;
  type: TType;
  label: string;
  defaultValue?: TValue;
  /** Returns true, or what is wrong. */
  validate?: (
    value: TValue,
    answers: Record<string, unknown>,
  ) => boolean | string | Promise<boolean | string>;
  /** Checks the answer, and may transform it. */
  schema?: StandardSchemaV1;
}

type Choice = string | { label: string; value: string; disabled?: boolean };

/** One question of a form. A number that is left empty is `undefined`. */
export type FormField =
  | (FieldOf<'text' | 'password', string> & { placeholder?: string })
  | (FieldOf<'number', number | undefined> & { placeholder?: string })
  | (FieldOf<'select', string> & { options: readonly Choice[] })
  | FieldOf<'confirm', boolean>;

/** An answer as it was given: the text of an input, or the value of a choice. */
export type Entry = string | boolean;

function choicesOf(field: FormField): { label: string; value: Entry }[] {
  if (field.type !== 'select')
    return [
      { label: 'Yes', value: true },
      { label: 'No', value: false },
    ];
  return field.options.map((option) =>
    typeof option === 'string' ? { label: option, value: option } : option,
  );
}

/** An answer as it is shown once it is given. */
export function describeEntry(field: FormField, entry: Entry): string {
  if (field.type === 'password') return '••••••';
  return choicesOf(field).find(({ value }) => value === entry)?.label ?? String(entry);
}

interface ControlProps {
  field: FormField;
  entry: Entry | undefined;
  height: number;
  onSubmit: (entry: Entry) => void;
}

export function Control({ field, entry, height, onSubmit }: ControlProps) {
  const initial = entry ?? field.defaultValue;
  if (field.type === 'select' || field.type === 'confirm') {
    const choices = choicesOf(field);
    return (
      <SelectList
        items={choices}
        height={height}
        initialIndex={choices.findIndex(({ value }) => value === (initial ?? false))}
        onSelect={({ value }) => onSubmit(value)}
      />
    );
  }
  return (
    <Input
      defaultValue={String(initial ?? '')}
      placeholder={field.placeholder ?? ''}
      onSubmit={onSubmit}
      {...(field.type === 'password' && { mask: '•' })}
    />
  );
}
