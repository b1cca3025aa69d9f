import { defineCommand } from '@cleat/core';
import { bodyOf, connectGitHub, requireVariable } from '../standalone/github.js';
import { reportOf } from './report-of.js';

export const tipCommand = defineCommand({
  name: 'tip',
  description: "Tell the workflow whether its commit is still the branch's tip",
  async handler(run) {
    const { env } = run;
    const ref = requireVariable(env, 'GITHUB_REF').replace(/^refs\//, '');
    // The checkout cannot tell: it points its copy of the remote branch at the run's commit.
    const path = `git/ref/${ref.split('/').map(encodeURIComponent).join('/')}`;
    const { object } = bodyOf(await connectGitHub(env).ask(path), ref) as {
      object: { sha: string };
    };
    const isTip = object.sha === requireVariable(env, 'GITHUB_SHA');
    const report = reportOf(run);
    report.output('tip', isTip);
    if (!isTip)
      report.info(`The branch has moved on to ${object.sha}, whose run updates the version PR.`);
  },
});
