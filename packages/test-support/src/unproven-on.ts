/**
 * Marks a test that nobody has yet seen pass on these systems: `it.skipIf(unprovenOn('win32'))`.
 * There it runs only with `RUN_UNPROVEN_TESTS=true`, so it cannot block a release.
 * docs/platforms.md says how to promote it.
 */
export function unprovenOn(...systems: ('linux' | 'darwin' | 'win32')[]): boolean {
  const asked = process.env.RUN_UNPROVEN_TESTS === 'true';
  return !asked && systems.some((system) => system === process.platform);
}
