// A commit that affects no block loads this, so it imports little.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersAbove } from "../text/paths.js";

/** A tool that a package.json depends on. */
export interface Dependency {
  /** The path of that package.json. */
  readonly manifest: string;
  readonly tool: string;
  readonly range: string;
}

export interface Installation extends Dependency {
  /** Undefined if the tool is not installed. */
  readonly installed: string | undefined;
}

/** The version that Node would load there. No snapshot holds it, so it comes from the disk. */
export function installedVersion(root: string, { manifest, tool }: Dependency): string | undefined {
  for (const folder of foldersAbove(manifest)) {
    const version = versionIn(join(root, folder, "node_modules", tool, "package.json"));
    if (version !== undefined) return version;
  }
  return undefined;
}

function versionIn(file: string): string | undefined {
  try {
    const { version } = JSON.parse(readFileSync(file, "utf8")) as { version?: unknown };
    return typeof version === "string" ? version : undefined;
  } catch {
    // A package that is missing or half installed says nothing of the version.
    return undefined;
  }
}

export const LOCK_FILES = [
  "npm-shrinkwrap.json",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  "bun.lock",
] as const;

export type LockFileName = (typeof LOCK_FILES)[number];

export function isLockFile(name: string): name is LockFileName {
  return LOCK_FILES.some((one) => one === name);
}
