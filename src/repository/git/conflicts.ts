import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { remember } from "../../text/memo.js";
import type { Version } from "./changes.js";
import type { Repository } from "./repository.js";
import { records, runGit, tryGit } from "./run.js";

/** The versions of an unmerged file. One is missing where that side lacks the file. */
export interface Stages {
  base?: Version;
  ours?: Version;
  theirs?: Version;
}

const SIDES = ["base", "ours", "theirs"] as const;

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
export async function mergeFile(
  repository: Repository,
  versions: readonly [ours: Buffer, base: Buffer, theirs: Buffer],
): Promise<Buffer | undefined> {
  const files = versions.map((bytes, at) => ({
    bytes,
    file: join(repository.gitDir, `docs-staged-${process.pid}-merge-${at}.tmp`),
  }));
  try {
    for (const { file, bytes } of files) writeFileSync(file, bytes);
    const labels = ["-L", "ours", "-L", "base", "-L", "theirs"];
    const { code, stdout } = await tryGit(repository, [
      "merge-file",
      "--stdout",
      ...labels,
      ...files.map(({ file }) => file),
    ]);
    // It exits with the number of conflicts.
    return code !== null && code < 128 ? stdout : undefined;
  } finally {
    for (const { file } of files) rmSync(file, { force: true });
  }
}
