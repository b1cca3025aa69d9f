import { escapeRegExp, spellings } from '../names.js';
import type { Identity } from './identity.js';

/**
 * Returns a function that renames the repository, the scope and the name in a text. It makes one
 * pass, so a new name may contain the old one.
 */
export function createRenamer(from: Identity, to: Identity): (text: string) => string {
  const [old, next] = [spellings(from.name), spellings(to.name)];
  const [oldOwner = '', oldRepo = ''] = from.repo.split('/');
  const [owner = '', repo = ''] = to.repo.split('/');
  const words = new Map([
    [old.upper, next.upper],
    [old.pascal, next.pascal],
    [old.snake, next.snake],
    [old.camel, next.camel],
    [old.kebab, next.kebab],
  ]);
  // The scope and repository are matched even when they stay, to keep the name rule off them.
  const rules = [
    // The slash may be escaped for a regular expression or a URL.
    `(?<![@\\w-])${escapeRegExp(oldOwner)}(?<slash>\\\\?/|%2[fF])${escapeRegExp(oldRepo)}(?![\\w-])`,
    `(?<scope>${escapeRegExp(from.scope)})(?![\\w-])`,
    ...(from.name === to.name ? [] : words.keys()),
  ];
  const pattern = new RegExp(rules.join('|'), 'g');

  return (text) =>
    text.replace(
      pattern,
      (word, slash: string | undefined, scope: string | undefined, at: number) => {
        if (slash) return owner + slash + repo;
        if (scope) return to.scope;
        if (word === old.kebab && !word.includes('-')) {
          const after = text.charAt(at + word.length);
          if (/[A-Z]/.test(after)) return next.camel;
          if (after === '_' || text[at - 1] === '_') return next.snake;
        }
        return words.get(word) ?? word;
      },
    );
}
