import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { USUAL_MARKER_SIZE } from "../../formats/conflict-markers.js";
import { remember } from "../../text/memo.js";
import type { Version } from "./changes.js";
import type { Repository } from "./repository.js";
import { records, runGit, tryGit } from "./run.js";
import { withTemporaries } from "./temporaries.js";

/** The versions of an unmerged file. One is missing where that side lacks the file. */
export interface Stages {
  base?: Version;
  ours?: Version;
  theirs?: Version;
}

const SIDES = ["base", "ours", "theirs"] as const;
const MOST_RESOLUTIONS = 1000;

export async function listUnmerged(repository: Repository): Promise<Map<string, Stages>> {
  const files = new Map<string, Stages>();
  for (const record of records(await runGit(repository, ["ls-files", "--unmerged", "-z"]))) {
    // "MODE OID STAGE\tPATH"
    const [mode = "", oid = "", stage = ""] = record.split(/[ \t]/, 3);
    const stages = remember(files, record.slice(record.indexOf("\t") + 1), (): Stages => ({}));
    stages[SIDES[Number(stage) - 1] ?? "base"] = { mode, oid };
  }
  return files;
}

/** What the index holds for every file that is merged. */
export async function listMerged(repository: Repository): Promise<Map<string, Version>> {
  const entries = records(await runGit(repository, ["ls-files", "--stage", "-z"])).flatMap(
    (record) => {
      const [mode = "", oid = "", stage] = record.split(/[ \t]/, 3);
      return stage === "0"
        ? [[record.slice(record.indexOf("\t") + 1), { mode, oid }] as const]
        : [];
    },
  );
  return new Map(entries);
}

/** The three versions merged anew, with markers round each conflict. Undefined for binary files. */
export function mergeFile(
  repository: Repository,
  versions: readonly [ours: Buffer, base: Buffer, theirs: Buffer],
  markerSize: number,
): Promise<Buffer | undefined> {
  const labels = ["-L", "ours", "-L", "base", "-L", "theirs"];
  const args = ["merge-file", "--stdout", `--marker-size=${markerSize}`, ...labels];
  return withTemporaries(repository.gitDir, versions, async (files) => {
    const { code, stdout } = await tryGit(repository, [...args, ...files]);
    // It exits with the number of conflicts.
    return code !== null && code < 128 ? stdout : undefined;
  });
}

/** The length of a file's conflict markers, which `.gitattributes` may set. */
export async function markerSizeOf(repository: Repository, path: string): Promise<number> {
  const args = ["check-attr", "-z", "conflict-marker-size", "--", path];
  const size = parseInt(records(await runGit(repository, args))[2] ?? "");
  return size > 0 ? size : USUAL_MARKER_SIZE;
}

/** The files as earlier conflicts were settled, which rerere puts back. The latest used come first. */
export function recordedResolutions({ commonDir }: Repository): Buffer[] {
  const folder = join(commonDir, "rr-cache");
  const names = existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: "utf8" })
    : [];
  return names
    .filter((name) => /postimage[.\d]*$/.test(name))
    .map((name) => ({ file: join(folder, name), used: statSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.used - a.used)
    .slice(0, MOST_RESOLUTIONS)
    .map(({ file }) => readFileSync(file));
}
