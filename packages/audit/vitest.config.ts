import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.js';

// The test files share no state, and loading the auditor's libraries once saves seconds.
export default mergeConfig(base, { test: { isolate: false } });
