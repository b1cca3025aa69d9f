import { createRepoCLI } from './create-repo-cli.js';
import { findRoot } from './workspaces.js';

await createRepoCLI(findRoot()).run();
