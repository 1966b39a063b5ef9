import { Problem } from "../../core/diagnostic.js";
import type { PathChange } from "../../core/graph.js";
import { remember } from "../../text/memo.js";
import { startOfFile } from "../../text/source.js";
import type { Repository } from "./repository.js";
import { records, runGit, tryGit } from "./run.js";

/** A file as git stores it. */
export interface Version {
  readonly mode: string;
  readonly oid: string;
}

/** Looks a file up in one state of the repository. */
export type VersionOf = (path: string) => Promise<Version | undefined>;

/** A side is undefined where the file does not exist. */
export interface FileChange {
  readonly path: string;
  readonly before?: Version;
  readonly after?: Version;
}

const EMPTY_TREES: Readonly<Record<string, string>> = {
  sha1: "4b825dc642cb6eb9a060e54bf8d69288fbee4904",
  sha256: "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321",
};
const EMPTY_BLOBS = [
  "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391",
  "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813",
];
const RAW = ["--raw", "-z", "--no-renames", "--ignore-submodules=none"];

/** HEAD, or the empty tree before the first commit. */
export function baseOf(repository: Repository): string {
  return repository.head ?? EMPTY_TREES[repository.hashAlgorithm] ?? "";
}

export interface Staged {
  readonly changes: readonly FileChange[];
  /** Entries made by `git add -N`, which the index lists and a commit leaves out. */
  readonly intended: readonly string[];
}

export async function stagedChanges(repository: Repository): Promise<Staged> {
  const diff = async (...flags: string[]): Promise<FileChange[]> =>
    parseRaw(
      await runGit(repository, [
        "diff-index",
        "--cached",
        ...RAW,
        ...flags,
        baseOf(repository),
        "--",
      ]),
    );
  const listed = await diff();
  const empty = listed.filter(({ after }) => EMPTY_BLOBS.includes(after?.oid ?? ""));
  if (empty.length === 0) return { changes: listed, intended: [] };
  const changes = await diff("--ita-invisible-in-index");
  const real = new Set(changes.filter(({ after }) => after).map(({ path }) => path));
  return { changes, intended: empty.map(({ path }) => path).filter((path) => !real.has(path)) };
}

/** The paths at which the index is not a commit, unmerged ones included. */
export async function stagedSince(repository: Repository, commit: string): Promise<string[]> {
  const args = ["diff-index", "--cached", "--name-only", "-z", "--no-renames", commit, "--"];
  return records(await runGit(repository, args));
}

/** With no `to`, up to the index. */
export async function changesBetween(
  repository: Repository,
  from: string,
  to?: string,
): Promise<FileChange[]> {
  const args =
    to === undefined
      ? ["diff-index", "--cached", ...RAW, from]
      : ["diff-tree", "-r", ...RAW, from, to];
  return parseRaw(await runGit(repository, [...args, "--"]));
}

export interface FileHistory {
  /** From the newest. */
  readonly versions: Version[];
  /** False if it is as it was in the first commit that this clone has. */
  hasChanged: boolean;
}

/** What some files held in the commits that led to HEAD, from one walk. Renames are not followed. */
export async function versionsOf(
  repository: Repository,
  paths: readonly string[],
): Promise<Map<string, FileHistory>> {
  const history = new Map<string, FileHistory>();
  if (!repository.head) return history;
  const args = ["log", "--stdin", "--root", "--no-follow", "--no-show-signature", "--no-abbrev"];
  const input = [
    "HEAD",
    "--",
    ...paths.filter((path) => !path.includes("\n")).map((path) => `:(literal)${path}`),
  ];
  // A partial clone may lack old trees. What git could read is still of use.
  const { stdout } = await tryGit(
    repository,
    [...args, ...RAW, "--format=%x00%P"],
    input.join("\n"),
  );
  for (const [, parents, raw = ""] of stdout
    .toString()
    .matchAll(/\0([\w ]*)\0\n((?::[^\0]+\0[^\0]+\0)+)/g)) {
    for (const { path, after } of parseRaw(raw)) {
      const file = remember(history, path, (): FileHistory => ({
        versions: [],
        hasChanged: false,
      }));
      if (after) file.versions.push(after);
      file.hasChanged ||= parents !== "";
    }
  }
  return history;
}

/** The status letter of each tracked file in which the work tree differs from a commit. */
export async function changedSince(
  repository: Repository,
  commit: string,
): Promise<Map<string, string>> {
  const args = ["diff", "--name-status", "-z", "--no-renames", "--no-relative", commit, "--"];
  const fields = records(await runGit(repository, args));
  return new Map(
    fields.flatMap((path, index) =>
      index % 2 === 1 ? [[path, fields[index - 1] ?? ""] as const] : [],
    ),
  );
}

export interface Rename {
  readonly from: string;
  readonly to: string;
  /** How much of the file has stayed, in percent. */
  readonly similarity: number;
}

/** The files that are renamed from one commit to another, or to the index, even with much changed. */
export async function findRenames(
  repository: Repository,
  from: string,
  to?: string,
): Promise<Rename[]> {
  const command = to === undefined ? ["diff-index", "--cached"] : ["diff-tree", "-r"];
  // `-l0` lifts the limit past which git pairs only files that have not changed.
  const flags = ["--name-status", "-z", "-M30%", "-l0", "--diff-filter=R"];
  const fields = records(
    await runGit(repository, [...command, ...flags, from, to ?? [], "--"].flat()),
  );
  return fields.flatMap((status, index) => {
    const [source = "", target = ""] = fields.slice(index + 1, index + 3);
    return index % 3 === 0 ? { from: source, to: target, similarity: Number(status.slice(1)) } : [];
  });
}

export function toPathChange({ path, before, after }: FileChange): PathChange {
  return { path, cameOrWent: !before || !after, came: !before };
}

function parseRaw(output: string): FileChange[] {
  const fields = records(output);
  const changes = [];
  for (let index = 0; index < fields.length; index += 2) {
    const [oldMode, newMode, oldOid, newOid, status] = (fields[index] ?? "").slice(1).split(" ");
    const path = fields[index + 1] ?? "";
    if (status === "U") {
      throw new Problem({
        code: "unmerged",
        message: `${path} has a conflict`,
        remedy:
          "`docs-staged resolve` settles conflicts inside blocks. Settle any other by hand, and `git add` the file.",
        place: startOfFile(path),
      });
    }
    changes.push({ path, before: toVersion(oldMode, oldOid), after: toVersion(newMode, newOid) });
  }
  return changes;
}

function toVersion(mode = "", oid = ""): Version | undefined {
  return mode === "000000" ? undefined : { mode, oid };
}

/** The net effect of changes made one after another. */
export function chain(...steps: (readonly FileChange[])[]): FileChange[] {
  const net = new Map<string, FileChange>();
  for (const change of steps.flat()) {
    net.set(change.path, { ...change, before: (net.get(change.path) ?? change).before });
  }
  return [...net.values()].filter(
    ({ before, after }) => before?.oid !== after?.oid || before?.mode !== after?.mode,
  );
}

export function undo(changes: readonly FileChange[]): FileChange[] {
  return changes.map(({ path, before, after }) => ({ path, before: after, after: before }));
}
