import { createProgram } from './program.js';

await createProgram().run();
