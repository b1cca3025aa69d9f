import type { JsonSchema } from './schema.js';
import type { Shape } from './shape.js';

/** A constraint as Zod 3 or Valibot holds it. */
interface Check {
  kind?: string;
  type?: string;
  value?: unknown;
  inclusive?: boolean;
  regex?: RegExp;
  requirement?: unknown;
}

const FORMATS: Record<string, string | undefined> = { email: 'email', url: 'uri', uuid: 'uuid' };

function keywordsFor(check: Check, { kind }: Shape): JsonSchema {
  const name = check.type ?? check.kind ?? '';
  const limit = name === 'non_empty' ? 1 : (check.requirement ?? check.value ?? check.regex);
  if (name === 'int' || name.endsWith('integer')) return { type: 'integer' };
  if (name === 'regex' && limit instanceof RegExp) {
    return /[ims]/.test(limit.flags) ? {} : { pattern: limit.source };
  }
  if (FORMATS[name]) return { format: FORMATS[name] };
  if (typeof limit !== 'number') return {};
  if (name === 'multipleOf' || name === 'multiple_of') return { multipleOf: limit };

  const size = kind === 'list' ? 'Items' : 'Length';
  if (name === 'non_empty') return { [`min${size}`]: limit };
  if (name === 'length') return { [`min${size}`]: limit, [`max${size}`]: limit };
  const bound = /^(min|max|gt|lt)(_value|_length)?$/.exec(name)?.[1];
  if (!bound || kind === 'date') return {};
  const side = bound === 'min' || bound === 'gt' ? 'min' : 'max';
  if (kind !== 'number') return { [`${side}${size}`]: limit };
  if (check.inclusive !== false && bound === side) return { [`${side}imum`]: limit };
  return { [side === 'min' ? 'exclusiveMinimum' : 'exclusiveMaximum']: limit };
}

/** The JSON Schema keywords for a shape's constraints. One that has no keyword is left out. */
export function checkKeywords(shape: Shape): JsonSchema {
  const keywords: JsonSchema = {};
  for (const check of (shape.checks ?? []) as Check[]) {
    // What follows a transformation constrains the output.
    if (check.kind === 'transformation' || check.kind === 'schema') break;
    Object.assign(keywords, keywordsFor(check, shape));
  }
  return keywords;
}
