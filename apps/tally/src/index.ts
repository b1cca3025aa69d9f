export { count, type LanguageCount, type Report } from './counting/count.js';
export { largest } from './counting/largest.js';
export { type FileCount, type ScanOptions, scan } from './counting/scan.js';
