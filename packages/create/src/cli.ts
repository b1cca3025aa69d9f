import { createProgram } from './program.js';
import type { Toolchain } from './toolchain.js';

/** Defined in cleat.config.ts. */
declare const TOOLCHAIN: Toolchain;

await createProgram(TOOLCHAIN).run();
