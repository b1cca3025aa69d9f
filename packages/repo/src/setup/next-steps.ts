import type { Identity } from './identity.js';

/** The settings that only the owner of the repository and the scope can make. */
export function nextSteps({ scope, repo }: Identity): string {
  return `Run \`npm run check\`, commit, and push to https://github.com/${repo}. Then:

On GitHub, under Settings
  1. Actions > General: allow GitHub Actions to create pull requests.
  2. Rules: require the check "CI passed" on main.
  3. Environments: create "npm", and limit it to main.
  4. Advanced Security: turn on private vulnerability reporting.

When you want to publish (see docs/releasing.md)
  5. Make the repository public, and own the scope ${scope} on npm.
  6. Add the Actions variable PUBLISH_TO_NPM with the value true.
  7. Add the Actions secret NPM_TOKEN, for the first release only.
  8. After that release, delete the token and run this for each package:
     npm trust github <package> --repo ${repo} --file release.yml --env npm --allow-publish`;
}
