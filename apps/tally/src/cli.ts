import { createTally } from './create-tally.js';

await createTally().run();
