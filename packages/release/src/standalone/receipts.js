// The registry shows no trace of a version that is staged or being scanned. So each upload leaves a
// receipt on GitHub, as a deployment: that needs no right to write code, and does not expire.
import { bodyOf, connectGitHub, requireVariable } from './github.js';
import { idOf } from './plan.js';

/**
 * @typedef {object} Receipt
 * @property {string} name
 * @property {string} version
 * @property {string} distTag
 * @property {boolean} staged
 * @property {string | undefined} [stageId]
 * @property {string | undefined} [commit] Left out if some other run made the upload.
 * @property {string} time
 */

const TASK = 'npm-upload';
const PAGE_SIZE = 100;
const MAX_PAGES = 5;

/** @param {NodeJS.ProcessEnv} env */
const isWorkflow = (env) => Boolean(env.GITHUB_TOKEN && env.GITHUB_API_URL);

/**
 * The newest receipts, newest first. Outside the workflow there are none.
 * @param {NodeJS.ProcessEnv} env
 */
export async function readReceipts(env) {
  /** @type {Receipt[]} */
  const receipts = [];
  for (let page = 1; isWorkflow(env) && page <= MAX_PAGES; page++) {
    const path = `deployments?task=${TASK}&per_page=${PAGE_SIZE}&page=${page}`;
    const deployments = /** @type {{ payload: Receipt }[]} */ (
      bodyOf(await connectGitHub(env).ask(path), 'the deployments')
    );
    receipts.push(...deployments.map(({ payload }) => payload));
    if (deployments.length < PAGE_SIZE) break;
  }
  return receipts;
}

/**
 * @param {Receipt[]} receipts
 * @param {{ name: string, version: string }} release
 */
export const receiptOf = (receipts, release) =>
  receipts.find((receipt) => idOf(receipt) === idOf(release));

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {Receipt} receipt
 */
export async function writeReceipt(env, receipt) {
  if (!isWorkflow(env)) return;
  const answer = await connectGitHub(env).ask('deployments', {
    ref: requireVariable(env, 'GITHUB_SHA'),
    task: TASK,
    environment: 'npm-uploads',
    description: idOf(receipt).slice(0, 140),
    payload: receipt,
    // By default GitHub would merge the default branch, and wait for checks.
    auto_merge: false,
    required_contexts: [],
  });
  bodyOf(answer, `the receipt of ${idOf(receipt)}`);
}
