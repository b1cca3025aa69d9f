import base from '../../vitest.base.js';

// No test mocks a module, and loading TypeScript and the framework again for each file is slow.
export default { ...base, test: { ...base.test, isolate: false } };
