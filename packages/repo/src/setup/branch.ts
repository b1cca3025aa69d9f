import { gitLine } from '@cleat/release/project';
import { escapeRegExp } from '../names.js';
import type { Draft } from './draft.js';

/** The repository's default branch, as far as its clone can tell. */
export async function findDefaultBranch(root: string, configured: string): Promise<string> {
  const remote = await gitLine(root, 'symbolic-ref', '--short', 'refs/remotes/origin/HEAD');
  if (remote) return remote.replace(/^origin\//, '');
  // Setup may be run on a branch of its own.
  for (const name of [configured, 'main', 'master']) {
    if (await gitLine(root, 'rev-parse', '--verify', `refs/heads/${name}`)) return name;
  }
  return (await gitLine(root, 'branch', '--show-current')) ?? configured;
}

/** Makes releases from another branch, and keeps the links into the repository alive. */
export function changeBranch(draft: Draft, repo: string, from: string, to: string): void {
  if (from === to) return;
  // Anything else means something in a filter of GitHub's, or to git.
  if (!/^\w[\w./-]*$/.test(to)) {
    throw new Error(`Releases cannot be made from the branch "${to}". Name another with --branch.`);
  }
  draft.editJson('.changeset/config.json', (config: { baseBranch?: string }) => {
    config.baseBranch = to;
  });
  const trigger = new RegExp(`(?<=branches: \\[)"?${escapeRegExp(from)}"?(?=\\])`);
  const link = new RegExp(
    `(?<=${escapeRegExp(repo)}/(?:blob|tree)/)${escapeRegExp(from)}(?=/)`,
    'g',
  );
  for (const file of draft.files) {
    file.text = file.text.replace(link, 'HEAD');
    if (file.path !== '.github/workflows/release.yml') continue;
    if (!trigger.test(file.text)) {
      throw new Error(
        `${file.path} has no "branches: [${from}]" to change. Put ${to} there and in "baseBranch" ` +
          `of .changeset/config.json, or keep both with --branch ${from}.`,
      );
    }
    file.text = file.text.replace(trigger, JSON.stringify(to));
  }
}
