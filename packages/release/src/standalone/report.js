import { appendFileSync } from 'node:fs';

/** @typedef {ReturnType<typeof createReport>} Report */

/**
 * Speaks to the log, and in a workflow to the run's page and to later steps.
 * @param {NodeJS.ProcessEnv} env
 * @param {(line: string) => void} log
 */
export function createReport(env, log) {
  /** @type {(file: string | undefined, text: string) => void} */
  const append = (file, text) => {
    if (file) appendFileSync(file, `${text}\n`);
  };
  /** @type {(level: string, text: string) => void} */
  const annotate = (level, text) =>
    log(`::${level}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`);
  return {
    info: log,
    /** @param {string} text */
    warn(text) {
      if (env.GITHUB_ACTIONS) annotate('warning', text);
      else log(`Warning: ${text}`);
    },
    /**
     * Makes an error to throw, which the run's page shows too.
     * @param {string} text
     */
    failure(text) {
      if (env.GITHUB_ACTIONS) annotate('error', text);
      return new Error(text);
    },
    /** @param {string} markdown */
    summarize(markdown) {
      log(markdown);
      append(env.GITHUB_STEP_SUMMARY, `${markdown}\n`);
    },
    /** @type {(name: string, value: string | boolean) => void} */
    output: (name, value) => append(env.GITHUB_OUTPUT, `${name}=${value}`),
  };
}
