import { defineGroup } from '@cleat/core';
import authors from './authors.js';

export default defineGroup({ commands: [authors] });
