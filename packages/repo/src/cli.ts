import { findRoot } from '@cleat/release/project';
import { createRepoCLI } from './create-repo-cli.js';

await createRepoCLI(findRoot()).run();
