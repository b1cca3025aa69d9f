import { argument, type Command, defineCommand, jsonSchema, UsageError } from '@cleat/core';
import type { CompletionsPluginOptions } from '../settings.js';
import { bashScript } from './bash.js';
import { fishScript } from './fish.js';
import { powershellScript } from './powershell.js';
import { programOf } from './program.js';
import { zshScript } from './zsh.js';

const SCRIPTS = {
  bash: bashScript,
  zsh: zshScript,
  fish: fishScript,
  powershell: powershellScript,
};
const SHELLS = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];

function loginShell(path = '') {
  const name = /([^\\/]*?)(\.exe)?$/.exec(path)?.[1]?.replace('pwsh', 'powershell');
  const shell = SHELLS.find((it) => it === name);
  if (shell) return shell;
  throw new UsageError({ message: `Name a shell: ${SHELLS.join(', ')}.` });
}

/** The `completions` command. It is standalone: at each shell start, no hook may print or fail. */
export function defineCompletions(cliName: string, settings: CompletionsPluginOptions): Command {
  const shell = jsonSchema<keyof typeof SCRIPTS>({ enum: SHELLS }, { optional: true });
  return defineCommand({
    args: { shell: argument(shell, { description: 'By default the one that $SHELL names' }) },
    examples: [
      { command: `eval "$(${cliName} completions bash)"`, description: 'In ~/.bashrc' },
      { command: `source <(${cliName} completions zsh)`, description: 'In ~/.zshrc' },
      { command: `${cliName} completions fish | source`, description: 'In config.fish' },
    ],
    handler({ args, env, host }) {
      const script = SCRIPTS[args.shell ?? loginShell(env.SHELL)];
      host.stdout.write(script(programOf(cliName, settings)));
    },
  });
}
