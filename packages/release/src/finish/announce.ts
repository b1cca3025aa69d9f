import { join } from 'node:path';
import { changelogSection } from '../project/changelog.js';
import { type Answer, bodyOf, type GitHub } from '../standalone/github.js';
import { idOf, type Release } from '../standalone/plan.js';
import { type Receipt, receiptOf } from '../standalone/receipts.js';
import { fetchListing } from '../standalone/registry.js';
import { attestedCommit } from './published-commit.js';

export interface Stage {
  root: string;
  registry: string;
  github: GitHub;
  receipts: Receipt[];
}

// GitHub refuses a longer body.
const MAX_NOTES = 125_000;

function exists(answer: Answer, subject: string): boolean {
  return answer.status !== 404 && bodyOf(answer, subject) !== undefined;
}

const howToTag = (tag: string, commit: string) =>
  `Make the tag yourself, then re-run this job:\n  git tag ${tag} ${commit}\n  git push origin ${tag}`;

/** Creates a live version's GitHub release, and with it the tag, at the commit that was published. */
export async function announce(
  release: Release,
  { root, registry, github, receipts }: Stage,
): Promise<'created' | 'already there' | 'pending'> {
  const { name, version, folder, gitTag } = release;
  const { versions, distTags } = await fetchListing(registry, name);
  const published = versions[version];
  if (!published) return 'pending';
  const [subject, escaped] = [`the release ${gitTag}`, encodeURIComponent(gitTag)];
  if (exists(await github.ask(`releases/tags/${escaped}`), subject)) return 'already there';

  const tagPath = `git/ref/tags/${gitTag.split('/').map(encodeURIComponent).join('/')}`;
  const isTagged = exists(await github.ask(tagPath), `the tag ${gitTag}`);
  const commit =
    (await attestedCommit(registry, published)) ?? (receiptOf(receipts, release) ?? release).commit;
  if (!isTagged && !commit) {
    throw new Error(
      `Nothing shows which commit ${idOf(release)} was published from. ${howToTag(gitTag, '<commit>')}`,
    );
  }

  const answer = await github.ask('releases', {
    tag_name: gitTag,
    name: gitTag,
    ...(!isTagged && { target_commitish: commit }),
    prerelease: release.distTag !== 'latest',
    ...(distTags.latest !== version && { make_latest: 'false' }),
    body: (changelogSection(join(root, folder), version) ?? '').slice(0, MAX_NOTES),
  });
  // Two runs can get here at once.
  if (answer.status === 422 && answer.text.includes('already_exists')) return 'already there';
  if (!isTagged && commit && (answer.status === 403 || answer.status === 404)) {
    throw new Error(
      `GitHub answered ${answer.status} for ${subject}. It lets no workflow tag a commit whose ` +
        `workflows differ from the default branch's. ${howToTag(gitTag, commit)}`,
    );
  }
  bodyOf(answer, subject);
  return 'created';
}
