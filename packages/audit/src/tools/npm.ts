import spawn from 'cross-spawn';
import { asFields, asText, type Fields } from '../json-values.js';
import type { AuditOptions } from '../options.js';

export interface NpmResult {
  /** Null when npm could not start or was stopped; `trouble` then says which. */
  code: number | null;
  trouble: string;
  json: Fields;
}

function parseJson(text: string): Fields {
  try {
    return asFields(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Runs npm to its end. Only `--json` output is kept: a script's may hold secrets. */
export function runNpm(
  args: string[],
  cwd: string,
  { env = process.env, signal }: AuditOptions,
  timeout: number,
): Promise<NpmResult> {
  return new Promise((resolve, reject) => {
    const child = spawn('npm', ['--no-update-notifier', ...args], {
      cwd,
      env,
      signal,
      timeout,
      stdio: ['ignore', args.includes('--json') ? 'pipe' : 'ignore', 'ignore'],
    });
    let stdout = '';
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      stdout += text;
    });
    child.on('error', (error) => {
      if (signal?.aborted) reject(error);
      else resolve({ code: null, trouble: 'npm is not on the PATH', json: {} });
    });
    child.on('close', (code) => {
      const trouble = code === null ? `npm did not finish in ${timeout / 1000} s` : '';
      resolve({ code, trouble, json: parseJson(stdout) });
    });
  });
}

/** The first line of npm's own explanation. */
export function npmFailure({ code, trouble, json }: NpmResult): string {
  const said = trouble || asText(json.message) || asText(asFields(json.error).summary);
  return said.split('\n')[0]?.replace(/\.$/, '') || `npm exited with ${code ?? 'no code'}`;
}
