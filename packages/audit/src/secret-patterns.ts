/** Only formats with a fixed marker: guessing by entropy would raise false alarms. */
export const SECRET_PATTERNS: readonly (readonly [kind: string, pattern: RegExp])[] = [
  ['an npm token', /\bnpm_[A-Za-z0-9]{36}\b/g],
  ['a GitHub token', /\b(?:gh[pousr]_[A-Za-z0-9]{36,255}|github_pat_\w{82})\b/g],
  ['a GitLab token', /\bglpat-[\w-]{20,300}/g],
  ['an AWS access key', /\bA[KS]IA[A-Z2-7]{16}(?<!EXAMPLE)(?![\w+/=])(?<![+/]\w{20})/g],
  ['a Slack token', /\bxox[abprs]-\d{8,14}-[\w-]{20,100}/g],
  ['a Stripe key', /\b[rs]k_live_[A-Za-z0-9]{24,200}/g],
  ['an Anthropic or OpenAI key', /\bsk-(?:ant|proj|svcacct)-[\w-]{60,300}/g],
  [
    'a private key',
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:\s|\\[rn]){1,20}(?:[A-Z][\w-]{1,20}: [^\n]{1,80}\s{1,9}){0,3}[A-Za-z0-9+/]{60}[\w+/=\s\\]{0,9000}/g,
  ],
];

/** Examples in docs repeat one or two characters; a real key does not. */
export function isPlaceholder(secret: string): boolean {
  return new Set(secret.trimEnd().slice(-16)).size < 5;
}
