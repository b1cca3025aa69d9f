const KEPT =
  /^(path|pathext|home|userprofile|(local)?appdata|systemroot|windir|comspec|te?mp|tmpdir|npm_config_update_notifier)$/i;

/** The variables a child needs to start, without this machine's CI, colour or agent settings. */
export function cleanEnv(extra: Record<string, string> = {}): Record<string, string> {
  const kept = Object.entries(process.env).filter(([name]) => KEPT.test(name));
  return { ...(Object.fromEntries(kept) as Record<string, string>), ...extra };
}
