import { SECRET_PATTERNS } from './secret-patterns.js';

/** Makes text from an audited package fit to print: one line, no secrets, no control codes. */
export function safeText(text: string): string {
  return SECRET_PATTERNS.reduce((rest, [, pattern]) => rest.replace(pattern, '[hidden]'), text)
    .replace(/:\/\/(?!git@)[^\s/@]{1,500}@/g, '://[hidden]@')
    .replace(/[\t\r\n]+/g, ' ')
    .replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\uFFFD');
}
