import { expect } from 'vitest';
import { matchers, type ResultMatchers } from './matchers.js';

declare module 'vitest' {
  interface Matchers<T> extends ResultMatchers<T> {}
}

expect.extend(matchers);
