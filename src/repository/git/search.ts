import { availableParallelism } from "node:os";
import type { Repository } from "./repository.js";
import { records, tryGit } from "./run.js";

/** Threads queue for one lock to read blobs. For files, a core is left to scan what is found. */
const PLACES = {
  index: () => ["--cached", "--threads=1"],
  "work-tree": () => [`--threads=${Math.min(4, Math.max(1, availableParallelism() - 1))}`],
};
const UTF16_MARKS = ["\xFF\xFE", "\xFE\xFF"];

/** By ending, since git matches a long list of paths slowly. None means every file. */
function pathspecsFor(paths: readonly string[]): string[] {
  const endings = new Set(paths.map((path) => path.slice(path.lastIndexOf("."))));
  const arePlain = [...endings].every((ending) => /^\.\w+$/.test(ending));
  return arePlain ? [...endings].map((ending) => `*${ending}`) : [];
}

/**
 * Those of the tracked `paths` that hold a marker or start as UTF-16 does. If git cannot tell,
 * all of them.
 */
export async function grepMarkers(
  repository: Repository,
  where: "index" | "work-tree" | { readonly commit: string },
  paths: readonly string[],
  markers: readonly string[],
): Promise<readonly string[]> {
  const patterns = [
    ...markers.map((marker) => Buffer.from(marker).toString("latin1")),
    ...UTF16_MARKS,
  ];
  const commit = typeof where === "string" ? [] : [where.commit];
  const flags = [
    "--files-with-matches",
    "--fixed-strings",
    "-z",
    "--no-color",
    "--text",
    "--no-recurse-submodules",
  ];
  const place = typeof where === "string" ? PLACES[where]() : ["--threads=1"];
  const args = ["grep", ...flags, ...place, "-f", "-", ...commit, "--", ...pathspecsFor(paths)];
  const setting = { root: repository.root, env: { ...repository.env, LC_ALL: "C" } };
  const { code, stdout, stderr } = await tryGit(
    setting,
    args,
    Buffer.from(patterns.join("\n"), "latin1"),
  );
  if ((code !== 0 && code !== 1) || stderr !== "") return paths;
  const found = new Set(
    records(stdout.toString()).map((name) => name.slice(commit[0] ? commit[0].length + 1 : 0)),
  );
  return paths.filter((path) => found.has(path));
}
