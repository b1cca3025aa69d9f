export { githubToken } from './github.js';
export { NPM_TOKENS } from './registry.js';
export { type StandIns, startStandIns } from './start.js';
