import { type RunOptions, run, runTool } from '@cleat/release/project';

/** Links the workspaces, updates the lockfile, and formats `paths` after files were written. */
export async function relink(paths: string[], options: RunOptions): Promise<void> {
  try {
    await run('npm', ['install', '--prefer-offline', '--no-audit'], options);
    // A longer or shorter name changes where lines wrap and how imports sort.
    const flags = ['--write', '--linter-enabled=false', '--files-ignore-unknown=true'];
    await runTool('biome', ['check', ...flags, ...paths], options);
  } catch (cause) {
    const fix = 'The files are written. Fix that, then run `npm install` and `npm run format`.';
    throw new Error(`${(cause as Error).message}\n\n${fix}`, { cause });
  }
}

/**
 * Rewrites the reference pages, which list the commands and options of plugins. That rebuilds this
 * very program, which can then load no more of itself, so a failure is only a warning.
 */
export async function refreshReference(options: RunOptions, warn: (text: string) => void) {
  await run('npm', ['run', 'docs'], options).catch((error: unknown) => {
    warn(`${(error as Error).message}\n\nFix that, then run \`npm run docs\`.`);
  });
}
