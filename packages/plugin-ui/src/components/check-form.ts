import type { StandardSchemaV1 } from '@cleat/core';
import type { Entry, FormField } from './form-field.js';

type Answers = Record<string, unknown>;

/** What is wrong, and the field to return to. */
export interface Problem {
  step: number;
  message: string;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const messageOf = (issues: readonly StandardSchemaV1.Issue[]) =>
  issues.map(({ message }) => message).join('\n');

function fieldOf({ path: [first] = [] }: StandardSchemaV1.Issue) {
  return typeof first === 'object' ? first.key : first;
}

/** Checks one answer by the field's own rules. */
export async function checkField(
  field: FormField,
  entry: Entry,
  answers: Answers,
): Promise<{ value: unknown } | { message: string }> {
  let value: unknown = entry;
  if (field.type === 'number') {
    const text = String(entry).trim();
    if (text && !(NUMBER.test(text) && Number.isFinite(Number(text))))
      return { message: 'Enter a number.' };
    value = text ? Number(text) : undefined;
  }
  const verdict = (await field.validate?.(value as never, answers)) ?? true;
  if (verdict !== true) return { message: verdict || `${field.label} is not valid.` };
  const result = (await field.schema?.['~standard'].validate(value)) ?? { value };
  return result.issues ? { message: messageOf(result.issues) } : { value: result.value };
}

/** Checks the answers up to a step by the form's schema. Fields still to come cannot fail yet. */
export async function checkForm(
  schema: StandardSchemaV1 | undefined,
  fields: readonly FormField[],
  answers: Answers,
  step: number,
): Promise<{ value: unknown } | Problem> {
  const result = (await schema?.['~standard'].validate(answers)) ?? { value: answers };
  if (!result.issues) return { value: result.value };
  const stepOf = (issue: StandardSchemaV1.Issue) => {
    const index = fields.findIndex(({ name }) => name === fieldOf(issue));
    return index === -1 ? fields.length - 1 : index;
  };
  const first = Math.min(...result.issues.map(stepOf));
  if (first > step) return { value: answers };
  return {
    step: first,
    message: messageOf(result.issues.filter((issue) => stepOf(issue) === first)),
  };
}
