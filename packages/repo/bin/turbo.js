import { runTurbo } from './run-turbo.js';

process.exitCode = runTurbo(process.argv.slice(2)).status ?? 1;
