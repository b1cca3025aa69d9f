// Copied into each launcher package. It is CommonJS because Node starts that sooner.
/* eslint-disable @typescript-eslint/no-require-imports */
const { accessSync, constants, existsSync } = require('node:fs');
const { dirname, join } = require('node:path');

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2'];
const windows = process.platform === 'win32';

/** Runs the binary for this system if npm installed one, and else the JavaScript bundle. */
module.exports = function launch({ name, version, platforms, fallback }) {
  const runBundle = () => {
    process.argv[1] = join(__dirname, '..', fallback);
    return import(require('node:url').pathToFileURL(process.argv[1]).href);
  };
  const binary = platforms.map((platform) => findBinary(platform, name, version)).find(Boolean);
  if (!binary) return runBundle();
  const args = process.argv.slice(2);
  // Where Node can become the binary, nothing stands between it and its caller.
  if (process.execve && !windows) process.execve(binary, [binary, ...args], process.env);
  return supervise(binary, args, runBundle);
};

function findBinary({ package: packageName, os, cpu, loader }, name, version) {
  if (os !== process.platform || cpu !== process.arch) return undefined;
  if (loader && !existsSync(loader)) return undefined;
  try {
    const manifest = require.resolve(`${packageName}/package.json`);
    const binary = join(dirname(manifest), windows ? `${name}.exe` : name);
    accessSync(binary, constants.X_OK);
    return require(manifest).version === version ? binary : undefined;
  } catch {
    return undefined;
  }
}

function supervise(binary, args, runBundle) {
  let child;
  const signals = windows ? ['SIGINT', 'SIGBREAK'] : SIGNALS;
  // A Windows console signals the child itself, and kill() there would end it without cleanup.
  const forward = (signal) => windows || child.kill(signal);
  const stopForwarding = () => {
    for (const signal of signals) process.off(signal, forward);
  };
  for (const signal of signals) process.on(signal, forward);
  try {
    child = require('node:child_process').spawn(binary, args, { stdio: 'inherit' });
    child.on('error', () => {});
  } catch {
    // Some failures to start are thrown, and others leave the child without a pid.
  }
  if (child?.pid === undefined) {
    stopForwarding();
    return runBundle();
  }
  child.on('exit', (code, signal) => {
    stopForwarding();
    process.exitCode = code ?? 128 + require('node:os').constants.signals[signal];
    // A shell stops a script only for a program that died of the signal.
    if (signal) process.kill(process.pid, signal);
  });
}
