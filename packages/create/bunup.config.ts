import base from '../../bunup.base.js';
import { readToolchain } from './src/toolchain.js';

export default { ...base, define: { TOOLCHAIN: JSON.stringify(readToolchain('../..')) } };
