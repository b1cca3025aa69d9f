import type { InputDescription } from '@cleat/core';

interface Schema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

/**
 * The TypeScript type of what an option or argument accepts. It is spelt out because the type of a
 * command would be circular as soon as its handler returned the result of `cli.execute`.
 */
export function typeOfInput({ kind, schema }: Pick<InputDescription, 'kind' | 'schema'>): string {
  if (kind === 'date') return 'Date | string';
  return kind === 'bigint' ? 'bigint | number | string' : typeOf(schema);
}

function typeOf(given: unknown): string {
  const schema = Object(given) as Schema & { format?: string };
  const values = 'const' in schema ? [schema.const] : schema.enum;
  const branches =
    values?.map((value) => JSON.stringify(value)) ??
    (schema.anyOf ?? schema.oneOf)?.map(typeOf) ??
    [schema.type ?? []].flat().map((type) => typeNamed(type, schema));
  if (schema.format === 'date-time') branches.push('Date');
  return branches.length === 0 || branches.includes('unknown')
    ? 'unknown'
    : [...new Set(branches)].join(' | ');
}

function typeNamed(type: string, schema: Schema): string {
  if (type === 'integer') return 'number';
  if (type === 'array') return `readonly (${typeOf(schema.items)})[]`;
  if (type !== 'object')
    return ['string', 'number', 'boolean', 'null'].includes(type) ? type : 'unknown';

  const { properties = {}, required = [], additionalProperties: others } = schema;
  const fields = Object.entries(properties).map(([name, field]) => {
    const key = JSON.stringify(name);
    return required.includes(name)
      ? `${key}: ${typeOf(field)}`
      : `${key}?: ${typeOf(field)} | undefined`;
  });
  if (fields.length === 0) return `Record<string, ${typeOf(others)}>`;
  return `{ ${[...fields, ...(others ? ['[key: string]: unknown'] : [])].join('; ')} }`;
}
