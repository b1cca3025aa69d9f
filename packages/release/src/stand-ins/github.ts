import { gitLine } from '../project/git.js';
import { run } from '../project/run.js';
import type { Handler, Reply } from './exchange.js';

export interface CreatedRelease {
  tag_name: string;
  target_commitish?: string;
  body: string;
}

export interface GitHubStandIn {
  handle: Handler;
  releases: CreatedRelease[];
}

export type Permissions = Record<string, string>;

/** A token that carries a job's permissions, so that the stand-in can hold the job to them. */
export const githubToken = (permissions: Permissions) =>
  `stand-in:${new URLSearchParams(permissions).toString()}`;

const FORBIDDEN: Reply = [403, { message: 'Resource not accessible by integration' }];

const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** The part of GitHub that a release talks to. Its branches and tags are those of the folder `root`. */
export function createGitHub(root: string): GitHubStandIn {
  const releases: CreatedRelease[] = [];
  const deployments: { task: string }[] = [];
  const commitOf = (ref: string) => gitLine(root, 'rev-parse', '--verify', `${ref}^{commit}`);

  async function createRelease(release: CreatedRelease): Promise<Reply> {
    const { tag_name: tag, target_commitish: commit = 'HEAD' } = release;
    if (releases.some(({ tag_name }) => tag_name === tag)) {
      return [422, { errors: [{ code: 'already_exists' }] }];
    }
    if (await gitLine(root, 'diff', '--name-only', commit, 'HEAD', '--', '.github/workflows')) {
      return FORBIDDEN;
    }
    if (!(await commitOf(`refs/tags/${tag}`))) {
      await run('git', ['update-ref', `refs/tags/${tag}`, commit], { cwd: root });
    }
    releases.push(release);
    return [201, release];
  }

  const handle: Handler = async ({ method, path, query, token, body }) => {
    if (!token.startsWith('stand-in:')) return [401, { message: 'Bad credentials' }];
    if (path === '/id-token') {
      const claims = { sub: 'rehearsal', aud: query.get('audience') };
      return [200, { value: `${encode({ alg: 'none' })}.${encode(claims)}.` }];
    }
    const route = `${method} ${path.replace(/^\/repos\/[^/]+\/[^/]+\//, '')}`;
    const scope = route.endsWith(' deployments') ? 'deployments' : 'contents';
    const right = new URLSearchParams(token.replace('stand-in:', '')).get(scope);
    if (right !== 'write' && (right !== 'read' || method !== 'GET')) return FORBIDDEN;

    if (route === 'POST releases') return createRelease(JSON.parse(body) as CreatedRelease);
    if (route === 'POST deployments') {
      deployments.unshift(JSON.parse(body) as { task: string });
      return [201, deployments[0]];
    }
    if (route === 'GET deployments') {
      const [size, page] = [Number(query.get('per_page')), Number(query.get('page'))];
      const listed = deployments.filter(({ task }) => task === query.get('task'));
      return [200, listed.slice((page - 1) * size, page * size)];
    }
    if (route.startsWith('GET git/ref/')) {
      const sha = await commitOf(route.replace('GET git/ref/', 'refs/'));
      return sha ? [200, { object: { sha } }] : [404];
    }
    const release = releases.find(({ tag_name }) => route === `GET releases/tags/${tag_name}`);
    return release ? [200, release] : [404];
  };
  return { handle, releases };
}
