import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildOptions } from 'bunup';
import * as v from 'valibot';

const text = v.pipe(v.string(), v.nonEmpty('Expected a text that is not empty'));
const texts = v.union([text, v.array(text)]);
const toggle = v.optional(v.boolean());

const schema = v.looseObject({
  build: v.optional(
    v.looseObject({
      entry: v.optional(texts),
      outdir: v.optional(text),
      targets: v.optional(texts),
      compress: toggle,
      bytecode: toggle,
      codeCache: toggle,
    }),
  ),
  dev: v.optional(
    v.strictObject({
      watch: v.optional(v.union([v.boolean(), v.array(text)])),
      inspect: toggle,
      port: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65_535))),
    }),
  ),
  commands: v.optional(v.looseObject({ directory: v.optional(text), manifest: v.optional(text) })),
});

/** Bunup's options. Two are typed here, as its own types for them need those of Bun. */
export interface BunupOptions extends Partial<Omit<BuildOptions, 'plugins' | 'compile'>> {
  plugins?: object[];
  compile?: object;
}

export interface BuildSettings extends BunupOptions {
  outdir?: string;
  targets?: string | string[];
  compress?: boolean;
  bytecode?: boolean;
  codeCache?: boolean;
}

export interface ProjectConfig {
  build?: BuildSettings;
  dev?: { watch?: boolean | string[]; inspect?: boolean; port?: number };
  commands?: { directory?: string; manifest?: string };
}

export const CONFIG_FILES = ['ts', 'mts', 'js', 'mjs'].map((type) => `cleat.config.${type}`);

/** Reads the project's config file, which is optional. It needs a runtime that runs TypeScript. */
export async function loadConfig(root: string): Promise<ProjectConfig> {
  const file = CONFIG_FILES.find((name) => existsSync(join(root, name)));
  if (file === undefined) return {};
  const config = await importDefault(root, file);
  if (config === undefined) {
    throw new Error(`${file} has no default export. Write: export default defineConfig({ ... })`);
  }
  const { issues } = v.safeParse(schema, config);
  if (issues === undefined) return config as ProjectConfig;
  const lines = issues.map((issue) => `  ${v.getDotPath(issue) ?? 'default'}: ${issue.message}`);
  throw new Error([`${file} is not valid:`, ...lines].join('\n'));
}

/** The default export of one of the project's files. An error names the file. */
export async function importDefault(root: string, file: string): Promise<unknown> {
  try {
    const module = (await import(pathToFileURL(join(root, file)).href)) as { default?: unknown };
    return module.default;
  } catch (cause) {
    throw new Error(`Could not load ${file}: ${explain(cause)}`, { cause });
  }
}

function explain(cause: unknown): string {
  // Bun throws syntax errors as objects with a position, and several as an AggregateError.
  const { errors, message, position } = Object(cause) as {
    errors?: unknown[];
    message?: string;
    position?: { file: string; line: number } | null;
  };
  if (Array.isArray(errors) && errors.length > 0) return explain(errors[0]);
  const place = position?.file ? ` (${position.file}:${position.line})` : '';
  return `${message ?? String(cause)}${place}`;
}
