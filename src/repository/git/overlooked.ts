import { lstatSync } from "node:fs";
import { join } from "node:path";
import { listTracked, readEntries } from "./listing.js";
import type { Repository } from "./repository.js";
import { hashWorkFiles } from "./store.js";

/** Files with unstaged edits that git does not report, since the index tells it not to look. */
export async function listOverlooked(repository: Repository): Promise<string[]> {
  const { unwatched } = await listTracked(repository);
  const present = [...unwatched.keys()].filter((path) =>
    lstatSync(join(repository.root, path), { throwIfNoEntry: false })?.isFile(),
  );
  const [entries, oids] = await Promise.all([
    readEntries(repository, present),
    hashWorkFiles(repository, present),
  ]);
  return present.filter((path, at) => entries.get(path)?.oid !== oids[at]);
}
