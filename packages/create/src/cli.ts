import { createProgram } from './program.js';
import type { Toolchain } from './toolchain.js';

/** Filled in by bunup.config.ts. */
declare const TOOLCHAIN: Toolchain;

await createProgram(TOOLCHAIN).run();
