import { defineCommand } from '@cleat/core';
import { prepareGitInstall } from '../git-install.js';

export const prepareGitInstallCommand = (root: string) =>
  defineCommand({
    name: 'prepare-git-install',
    description: "Make the root's bins work when it is installed from a git URL",
    hidden: true,
    async handler({ env, signal }) {
      if (!env._PACOTE_NO_PREPARE_) throw new Error('Only npm runs this, in its own clone.');
      await prepareGitInstall({ cwd: root, signal });
    },
  });
