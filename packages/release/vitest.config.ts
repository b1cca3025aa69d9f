import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.js';

// One test starts npm and git dozens of times, which is slow on Windows.
export default mergeConfig(base, { test: { testTimeout: 300_000 } });
