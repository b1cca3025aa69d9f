import type { Host } from './host.js';

/** Where a CLI is, and where its user keeps things. */
export interface PathInfo {
  cwd: string;
  home: string;
  /** This CLI's folder in the user's configuration: XDG, or `%APPDATA%` on Windows. */
  config: string;
}

export function pathsOf({ env, cwd, platform }: Host, name: string): PathInfo {
  const path = process.getBuiltinModule('node:path');
  const windows = platform === 'win32';
  const home =
    (windows ? env.USERPROFILE : env.HOME) || process.getBuiltinModule('node:os').homedir();
  const usual = windows
    ? env.APPDATA || path.join(home, 'AppData', 'Roaming')
    : path.join(home, '.config');
  // The XDG specification has a relative path ignored.
  const base =
    env.XDG_CONFIG_HOME && path.isAbsolute(env.XDG_CONFIG_HOME) ? env.XDG_CONFIG_HOME : usual;
  return { cwd, home, config: path.join(base, name) };
}
