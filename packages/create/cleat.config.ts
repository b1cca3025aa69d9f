import { resolve } from 'node:path';
import { readToolchain } from './src/toolchain.js';

export default {
  build: { define: { TOOLCHAIN: JSON.stringify(readToolchain(resolve('../..'))) } },
};
