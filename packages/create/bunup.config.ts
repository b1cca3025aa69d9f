import base from '../../bunup.base.js';
import config from './cleat.config.js';

export default { ...base, ...config.build };
