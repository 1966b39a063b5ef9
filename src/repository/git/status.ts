import { lstatSync } from "node:fs";
import { join } from "node:path";
import { listTracked, readEntries } from "./listing.js";
import type { Repository } from "./repository.js";
import { records, runGit } from "./run.js";
import { hashWorkFiles } from "./store.js";

const STATUS = "status --porcelain -z --no-renames --untracked-files=all --ignore-submodules=none";

/**
 * Every path at which the work tree is not the index, ignored files aside: modified, deleted,
 * untracked, intent-to-add, unmerged, outside a sparse checkout, or a submodule with changes.
 */
export async function listUnstaged(repository: Repository): Promise<string[]> {
  const [status, overlooked] = await Promise.all([
    runGit(repository, STATUS.split(" ")),
    listOverlooked(repository),
  ]);
  // Each record is "XY PATH", where Y is the state of the work tree.
  const reported = records(status).filter((record) => record[1] !== " ");
  return [...new Set([...reported.map((one) => one.slice(3).replace(/\/$/, "")), ...overlooked])];
}

/** The differences that git does not report, since the index tells it not to look. */
async function listOverlooked(repository: Repository): Promise<string[]> {
  const unwatched = [...(await listTracked(repository)).unwatched.keys()];
  const present = unwatched.filter((path) =>
    lstatSync(join(repository.root, path), { throwIfNoEntry: false })?.isFile(),
  );
  const [entries, oids] = await Promise.all([
    readEntries(repository, present),
    hashWorkFiles(repository, present),
  ]);
  const same = new Set(present.filter((path, at) => entries.get(path)?.oid === oids[at]));
  return unwatched.filter((path) => !same.has(path));
}
