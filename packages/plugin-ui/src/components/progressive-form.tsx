import type { StandardSchemaV1 } from '@cleat/core';
import { Box, useInput } from 'ink';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useTerminalSize } from '../app/surface.js';
import { checkField, checkForm } from './check-form.js';
import { Control, describeEntry, type Entry, type FormField } from './form-field.js';
import { Text } from './text.js';

/** The props of `ProgressiveForm`. */
export interface ProgressiveFormProps<TData = Record<string, unknown>> {
  fields: readonly FormField[];
  /** Checks the answers as one object, and gives `onSubmit` its type. */
  schema?: StandardSchemaV1<unknown, TData>;
  onSubmit: (data: TData) => unknown;
  /** Called on Escape at the first field. At any other, Escape goes back one. */
  onCancel?: () => void;
}

interface Place<TData> {
  step: number;
  message: string;
  submitted?: { data: TData };
}

/** The label, the position, a problem and the row of the cursor. */
const SPARE_ROWS = 4;

/** Asks for one field after another, and checks each answer before it goes on. */
export function ProgressiveForm<TData = Record<string, unknown>>(
  props: ProgressiveFormProps<TData>,
) {
  const { fields, schema, onSubmit, onCancel } = props;
  const [{ step, message, submitted }, setPlace] = useState<Place<TData>>({ step: 0, message: '' });
  const [given, setGiven] = useState<{ entry: Entry; value: unknown }[]>([]);
  const [failure, setFailure] = useState<{ error: unknown }>();
  const checking = useRef(false);
  const { rows } = useTerminalSize();
  const field = fields[step];

  // An effect, so that the last answer is drawn before `onSubmit` can close the interface.
  const finish = useEffectEvent(async (data: TData) => await onSubmit(data));
  useEffect(() => {
    if (submitted) finish(submitted.data).catch((error: unknown) => setFailure({ error }));
  }, [submitted]);
  useInput((_, key) => {
    if (!key.escape || !field || checking.current) return;
    if (step === 0) onCancel?.();
    else setPlace({ step: step - 1, message: '' });
  });
  if (failure) throw failure.error as Error;

  async function accept(current: FormField, entry: Entry): Promise<Place<TData>> {
    const earlier = Object.fromEntries(
      fields.slice(0, step).map(({ name }, at) => [name, given[at]?.value]),
    );
    const own = await checkField(current, entry, earlier);
    if ('message' in own) return { step, message: own.message };
    setGiven(given.toSpliced(step, 1, { entry, value: own.value }));
    const all = await checkForm(schema, fields, { ...earlier, [current.name]: own.value }, step);
    if ('message' in all) return all;
    if (step + 1 < fields.length) return { step: step + 1, message: '' };
    return { step: step + 1, message: '', submitted: { data: all.value as TData } };
  }
  const submit = (entry: Entry) => {
    if (!field || checking.current) return;
    checking.current = true;
    void accept(field, entry)
      .then(setPlace, (error: unknown) => setFailure({ error }))
      .finally(() => (checking.current = false));
  };

  return (
    <Box flexDirection="column">
      {fields.slice(0, step).map((done, at) => (
        <Text key={done.name}>
          <Text color="green">✔</Text> {done.label}{' '}
          <Text dimColor>{describeEntry(done, given[at]?.entry ?? '')}</Text>
        </Text>
      ))}
      {field && (
        <Box key={field.name} flexDirection="column">
          <Text>
            <Text color="cyan">?</Text> <Text bold>{field.label}</Text>{' '}
            <Text dimColor>{`(${step + 1}/${fields.length})`}</Text>
          </Text>
          <Box paddingLeft={2}>
            <Control
              field={field}
              entry={given[step]?.entry}
              height={rows - SPARE_ROWS}
              onSubmit={submit}
            />
          </Box>
          {message && <Text color="red">✖ {message}</Text>}
        </Box>
      )}
    </Box>
  );
}
