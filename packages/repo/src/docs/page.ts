import { posix } from 'node:path';
import { marked, type Token, type Tokens } from 'marked';

export interface Example {
  /** The file name that other examples of the page can import. */
  file: string;
  code: string;
  /** The line of the opening fence. */
  line: number;
}

export interface Page {
  /** From the root, with forward slashes. */
  path: string;
  examples: Example[];
  links: string[];
  headings: string[];
  /** Targets that the page's HTML declares. */
  ids: string[];
}

const TYPESCRIPT = /^(tsx?|typescript)(\s|$)/;

function plainText(tokens: Token[]): string {
  const text = (token: Token): string => {
    if ('tokens' in token) return plainText(token.tokens);
    return token.type !== 'html' && 'text' in token ? String(token.text) : '';
  };
  return tokens.map(text).join('');
}

/** Reads what can go stale in a Markdown page. */
export function parsePage(path: string, source: string): Page {
  const text = source.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
  const lines = text.split('\n');
  const page: Page = { path, examples: [], links: [], headings: [], ids: [] };
  const attributes = (html: string, pattern: RegExp) =>
    [...html.matchAll(pattern)].map(([, value = '']) => value);
  let line = 0;

  void marked.walkTokens(marked.lexer(text), (node) => {
    const token = node as Tokens.Code | Tokens.Link | Tokens.Image | Tokens.Heading | Tokens.HTML;
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type === 'heading') page.headings.push(plainText(token.tokens));
    if (token.type === 'html') {
      page.links.push(...attributes(token.text, /\s(?:href|src)="([^"]+)"/g));
      page.ids.push(...attributes(token.text, /\s(?:id|name)="([^"]+)"/g));
    }
    if (token.type === 'code' && TYPESCRIPT.test(token.lang ?? '')) {
      const fence = token.raw.trim().split('\n', 1).join('').trim();
      line = lines.findIndex((text, index) => index >= line && text.trimEnd().endsWith(fence)) + 1;
      const title = /\stitle="([^"]+)"/.exec(fence)?.[1];
      const file = title ?? `line-${line}.${token.lang?.startsWith('tsx') ? 'tsx' : 'ts'}`;
      page.examples.push({ file, code: token.text, line });
    }
  });
  return page;
}

/**
 * The path from the root that a link on `page` points at, or nothing for another site. A package's
 * README is also shown on npm, so it links to `repository` by its full address.
 */
export function linkTarget(page: string, link: string, repository = ''): string | undefined {
  const address = link.replace(/[?#].*/, '');
  const own = /^https:\/\/github\.com\/([^/]+\/[^/]+)\/(?:blob|tree)\/(?:main|HEAD)\/(.*)/.exec(
    address,
  );
  if (own?.[1] === repository) return posix.join(own[2] ?? '', '.').replace(/\/$/, '');
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return undefined;
  if (address === '') return page;
  const base = address.startsWith('/') ? '.' : posix.dirname(page);
  return posix.join(base, unescapeUrl(address)).replace(/\/$/, '');
}

export function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
