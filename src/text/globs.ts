import { posix } from "node:path";
import picomatch from "picomatch";

export interface GlobOptions {
  /** Whether wildcards match names that start with a dot. The default is true. */
  readonly dot?: boolean;
  /** Whether a pattern with no `/` matches in every folder. */
  readonly anyDepth?: boolean;
}

/**
 * Matches paths against globs that start at `folder`. A pattern also matches the path that it
 * spells, and all below it. One that starts with `!` takes paths away.
 */
export function globMatcher(
  folder: string,
  patterns: readonly string[],
  { dot = true, anyDepth = false }: GlobOptions = {},
): (path: string) => boolean {
  const anyOf = (globs: readonly string[]): ((path: string) => boolean) => {
    const literals = globs.map((glob) => posix.join(".", glob, "."));
    const matches = picomatch(
      literals.map((glob) => (anyDepth && !glob.includes("/") ? `**/${glob}` : glob)),
      { dot },
    );
    return (path) =>
      matches(path) ||
      literals.some((name) =>
        name === "." ? !path.startsWith("../") : `${path}/`.startsWith(`${name}/`),
      );
  };
  const wanted = anyOf(patterns.filter((pattern) => !pattern.startsWith("!")));
  const unwanted = anyOf(
    patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)),
  );
  return (path) => {
    const relative = folder === "" ? path : posix.relative(`/${folder}`, `/${path}`);
    return wanted(relative) && !unwanted(relative);
  };
}
