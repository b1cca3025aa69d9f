import { Fault, MAX_DEPTH, noBreakSpace, tooDeep } from './fault.js';

export type Data = Record<string, unknown>;

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const PARSERS = {
  json: async (text: string) =>
    plainJson(text) ?? (await import('./parse-jsonc.js')).parseJsonc(text),
  yaml: async (text: string) => (await import('./parse-yaml.js')).parseYaml(text),
  toml: async (text: string) => (await import('./parse-toml.js')).parseToml(text),
};

/** Plain JSON needs no library, unless `JSON.parse` would drop a repeated key or round a number. */
function plainJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    const colons = (json: string) => json.split(':').length;
    return colons(JSON.stringify(value)) === colons(text) && !/\d{16}/.test(text)
      ? value
      : undefined;
  } catch {
    return undefined;
  }
}

/** The extension decides. Without one, as in `.apprc`, the first line that is no comment does. */
function formatOf(path: string, text: string): keyof typeof PARSERS {
  if (/\.jsonc?$/i.test(path)) return 'json';
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  if (/\.toml$/i.test(path)) return 'toml';
  if (/\.[cm]?[jt]sx?$/i.test(path)) {
    throw new Fault('A config file is data, and is never run.', {
      hint: 'Use JSON, YAML or TOML.',
    });
  }
  const lines = text.split('\n').map((line) => line.trim());
  const first = lines.find((line) => line !== '' && !line.startsWith('#')) ?? '';
  if (/^[{/]/.test(first)) return 'json';
  return /^(\[|[^:]*=)/.test(first) ? 'toml' : 'yaml';
}

/** Leaves only what JSON has. A date or a big integer becomes text, as on the command line. */
function toPlain(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) throw tooDeep();
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map((item) => toPlain(item, depth + 1));
  if (!isData(value)) return value;
  if (Object.hasOwn(value, '__proto__')) throw new Fault('The key "__proto__" is not allowed.');
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, toPlain(field, depth + 1)]),
  );
}

export async function parse(path: string, text: string): Promise<Data> {
  const format = formatOf(path, text);
  if (text.trim() === '') return {};
  const parsed = await PARSERS[format](text).catch((error: unknown) => {
    // A parser's message is no help with a character that looks right.
    const line = error instanceof Fault && error.line;
    throw line && text.split('\n')[line - 1]?.includes('\u00a0') ? noBreakSpace(line) : error;
  });
  const data = toPlain(parsed, 0);
  if (isData(data)) return data;
  throw new Fault('Expected keys with their values, but found a list or a single value.', {
    line: 1,
    hint: `Write ${format === 'json' ? '{ "key": "value" }' : 'key: value, with a space after the colon'}.`,
  });
}
