import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from './rounds.js';
import { type Program, runProgram } from './run-program.js';

// On Linux `maxRSS` starts from the parent's, so the kernel's own figure is read.
const PROBE = `process.on('exit', () => {
  const fs = require('node:fs');
  const status = process.platform === 'linux' && fs.readFileSync('/proc/self/status', 'utf8');
  fs.writeSync(2, 'peak ' + (status ? /VmHWM:\\s*(\\d+)/.exec(status)[1] : process.resourceUsage().maxRSS));
});`;

/** The most memory that a script holds, in megabytes: the median of five runs. */
export function peakMemory(program: Program): number {
  const probe = join(program.cwd, 'peak-memory.cjs');
  writeFileSync(probe, PROBE);
  const probed = { ...program, args: ['-r', probe, ...program.args] };
  const kibibytes = () => Number(/peak (\d+)/.exec(runProgram(probed).stderr)?.[1]);
  return (median(Array.from({ length: 5 }, kibibytes)) * 1024) / 1e6;
}
