export const FORMATS = ['json', 'yaml', 'md', 'toon', 'text'] as const;

/** How `output()` prints. `text` is for people: tables, and `key: value` lines. */
export type OutputFormat = (typeof FORMATS)[number];

/** `agent-only` keeps `output()` silent for a person at a terminal who asked for no format. */
export type OutputPolicy = 'all' | 'agent-only';

/** Data as JSON holds it. Every format starts from this, so all of them agree. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export type Formatter = (data: Json) => string;

export async function loadFormatter(format: Exclude<OutputFormat, 'json'>): Promise<Formatter> {
  switch (format) {
    case 'yaml':
      return (await import('./yaml.js')).toYaml;
    case 'toon':
      return (await import('./toon.js')).toToon;
    case 'md':
      return (await import('./markdown.js')).toMarkdown;
    case 'text':
      return (await import('./text.js')).toText;
  }
}

function plain(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...(value as Set<unknown>)];
  return value instanceof Error ? { name: value.name, message: value.message } : value;
}

/** Like `JSON.stringify`, but big integers, maps, sets and errors keep their content. */
export function toJsonText(data: unknown, indent = 0): string {
  return (JSON.stringify(data, plain, indent) as string | undefined) ?? 'null';
}
