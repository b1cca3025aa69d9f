export { cleanEnv } from './clean-env.js';
export { findProgram } from './find-program.js';
export { type Finished, runNode, type Started, start } from './process.js';
export { checkReferencePage } from './reference-page.js';
export { tempFolder } from './temp-folder.js';
export { openTerminal, type TerminalSession } from './terminal.js';
export { unprovenOn } from './unproven-on.js';
