/** Whether a prerelease may use this dist-tag. npm refuses one that reads as a version range. */
export function isPrereleaseTag(tag: string): boolean {
  return /^[a-z][a-z\d-]*$/i.test(tag) && !/^(latest$|v?x(-|$)|v\d)/i.test(tag);
}

/** `beta` for 1.0.0-beta.2, and nothing for a stable version. */
export function prereleaseTagOf(version: string): string | undefined {
  return /^[\d.]+-([^.+]+)/.exec(version)?.[1];
}
