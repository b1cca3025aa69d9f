import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { idOf, type Release } from './plan.js';

export interface GitHub {
  api: string;
  repository: string;
  token: string;
  commit: string;
}

// GitHub refuses a longer body.
const MAX_NOTES = 125_000;

export function readGitHub(env: Record<string, string | undefined>): GitHub {
  const need = (name: string) => {
    const value = env[name];
    if (!value) throw new Error(`${name} is not set. This command runs in the release workflow.`);
    return value;
  };
  return {
    api: need('GITHUB_API_URL'),
    repository: need('GITHUB_REPOSITORY'),
    token: need('GITHUB_TOKEN'),
    commit: need('GITHUB_SHA'),
  };
}

/** The section of a changelog about one version. */
function releaseNotes(changelog: string, version: string): string {
  let inside = false;
  const section = marked.lexer(changelog).filter((token) => {
    if (token.type !== 'heading' || token.depth !== 2) return inside;
    inside = token.text === version;
    return false;
  });
  return section
    .map(({ raw }) => raw)
    .join('')
    .trim()
    .slice(0, MAX_NOTES);
}

/** Creates a version's GitHub release, and with it the tag. Says whether it was still missing. */
export async function announce(root: string, release: Release, github: GitHub): Promise<boolean> {
  const tag = idOf(release);
  const url = `${github.api}/repos/${github.repository}/releases`;
  const headers = {
    accept: 'application/vnd.github+json',
    authorization: `Bearer ${github.token}`,
    'content-type': 'application/json',
  };
  let response = await fetch(`${url}/tags/${encodeURIComponent(tag)}`, { headers });
  let answer = await response.text();
  if (response.ok) return false;

  if (response.status === 404) {
    const changelog = join(root, release.folder, 'CHANGELOG.md');
    const body = JSON.stringify({
      tag_name: tag,
      name: tag,
      target_commitish: github.commit,
      prerelease: release.distTag !== 'latest',
      body: releaseNotes(
        existsSync(changelog) ? readFileSync(changelog, 'utf8') : '',
        release.version,
      ),
    });
    response = await fetch(url, { method: 'POST', headers, body });
    answer = await response.text();
    if (response.ok) return true;
  }
  throw new Error(`GitHub answered ${response.status} for the release ${tag}: ${answer}`);
}
