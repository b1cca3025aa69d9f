import { mergeConfig } from 'vitest/config';
import base from '../../vitest.base.js';

// Ink acts on this variable of the real process, which must not show. Process tests run without it.
export default mergeConfig(base, { test: { env: { CI: 'true' } } });
