import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  binsOf,
  listWorkspaces,
  readManifest,
  repositoryOf,
  scopeOf,
} from '@cleat/release/project';
import { nameProblem, spellings } from '../names.js';

/** What `setup` replaces. */
export interface Identity {
  scope: string;
  name: string;
  repo: string;
  author: string;
}

export function readIdentity(root: string): Identity {
  const manifest = readManifest(root);
  const name = /^(.+)-monorepo$/.exec(manifest.name)?.[1];
  const scope = scopeOf(readManifest(join(root, 'packages', 'core')).name);
  const repo = repositoryOf(manifest);
  if (!name || !scope || !repo) {
    throw new Error(
      'Setup cannot tell what the project is called now. The root package.json needs the name ' +
        '"<name>-monorepo" and a GitHub repository.url, and packages/core needs a scoped name.',
    );
  }
  const { author = '' } = manifest;
  return { scope, name, repo, author: typeof author === 'string' ? author : author.name };
}

const defaultAuthor = (name: string) => `${spellings(name).pascal} contributors`;

/** For each field, what is wrong with a value, if anything. */
export const identityChecks: Record<keyof Identity, (value: string) => string | undefined> = {
  scope: (scope) =>
    /^@[a-z\d][a-z\d._-]{0,99}$/.test(scope) && scope !== '@types'
      ? undefined
      : 'Use your npm user or organisation in lower case, such as @my-team.',
  name: nameProblem,
  repo: (repo) =>
    /^[a-z\d][\w-]{0,38}\/(?!\.+$)[\w.-]{1,100}$/i.test(repo) && !repo.endsWith('.git')
      ? undefined
      : 'Use owner/name, exactly as GitHub spells it.',
  author: (author) =>
    author.trim() && !/\p{Cc}/u.test(author) ? undefined : 'Use one line of text.',
};

/** Whether a command of this name would hide one that the repository's scripts may run. */
export function isCommandTaken(root: string, name: string): boolean {
  return (
    ['node', 'npm', 'npx', 'git', 'sh'].includes(name) ||
    existsSync(join(root, 'node_modules', '.bin', name)) ||
    listWorkspaces(root).some(({ manifest }) => Object.hasOwn(binsOf(manifest), name))
  );
}

export function identityProblems(root: string, from: Identity, to: Identity): string[] {
  const problems = (['scope', 'name', 'repo', 'author'] as const).flatMap((field) => {
    const problem = to[field] === from[field] ? undefined : identityChecks[field](to[field]);
    return problem ? `--${field} ${JSON.stringify(to[field])} is not valid. ${problem}` : [];
  });
  if (problems.length === 0 && to.name !== from.name && isCommandTaken(root, to.name)) {
    problems.push(`--name "${to.name}" is already a command here. Choose another.`);
  }
  return problems;
}

export type Given = { [Field in keyof Identity]?: string | undefined };

/** Fills what is not given from the current identity. An author that nobody chose follows the name. */
export function completeIdentity(current: Identity, given: Given): Identity {
  const { scope = current.scope, name = current.name, repo = current.repo } = given;
  const isChosen = current.author !== defaultAuthor(current.name);
  const { author = isChosen ? current.author : defaultAuthor(name) } = given;
  return { scope: scope.replace(/^@?/, '@'), name, repo, author };
}
