/** The leading numbers of a version or a range. None for `latest`, a path or a git address. */
export function versionParts(range: string | number | undefined): number[] {
  const numbers = /^(?:npm:\S*@)?[\s^~>=v]*(\d+(?:\.\d+){0,2})/.exec(String(range))?.[1];
  return numbers?.split(".").map(Number) ?? [];
}
