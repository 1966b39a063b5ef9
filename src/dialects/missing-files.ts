import type { Finding } from "../core/diagnostic.js";

/** A block's complaint about files that it refers to, such as images. `update` answers it by making them. */
export interface MissingFiles extends Finding {
  readonly paths: readonly string[];
  /** Gives the content of each path. Throws a `Problem` if it cannot. */
  readonly make: () => Promise<readonly Buffer[]>;
  /** Whether a file is an earlier version of one of them, to be removed. */
  readonly supersedes: (path: string) => boolean;
}

export function isMissingFiles<T extends Finding>(finding: T): finding is T & MissingFiles {
  return "make" in finding;
}
