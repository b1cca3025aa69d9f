// npm runs `prepare` after every install. There is work only in the throwaway clone that it makes
// for `npm install <git URL>`, which this variable marks.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_command === 'install') {
  process.argv.splice(2, Infinity, 'packages/repo', 'prepare-git-install');
  await import('./run-bin.js');
}
