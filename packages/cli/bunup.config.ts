import base from '../../bunup.base.js';

export default { ...base, entry: [...base.entry, 'src/worker.ts'] };
