// The commands that a package installs, and how to run each from its sources.
import { posix } from "node:path";
import { holds, pathsBelow } from "../core/snapshot.js";
import { entriesOf, listOf, ownValue } from "../formats/data/values.js";
import { below, folderOf, inFolder, isWithin } from "../text/paths.js";
import { shellWord } from "../text/quoting.js";
import type { Manifest } from "./manifests.js";

export interface OwnCommand {
  readonly name: string;
  /** For a shell in the project's folder. Its arguments follow. */
  readonly run: string;
  /** What its output depends on, from the project's folder. */
  readonly watch: readonly string[];
}

interface Entry {
  readonly name: string;
  readonly run: string;
  /** From the manifest's folder. Not all need exist. */
  readonly sources: readonly string[];
}

/** `paths` are all the files, sorted. */
export function commandsOf(
  manifest: Manifest,
  project: string,
  paths: readonly string[],
): OwnCommand[] {
  if (!isWithin(project, manifest.source.path)) return [];
  const fromRoot = (path: string): string => posix.join(manifest.folder, path);
  const exists = (path: string): boolean =>
    holds(paths, fromRoot(path)) || pathsBelow(paths, fromRoot(path)).length > 0;
  const fromProject = (path: string): string => below(project, fromRoot(path));
  const entries = { node: nodeEntries, rust: rustEntries, python: pythonEntries };
  return entries[manifest.language](manifest, fromProject, exists).map(
    ({ name, run, sources }) => ({
      name,
      run,
      watch: [...new Set(sources.filter(exists).map(fromProject))],
    }),
  );
}

/** The first folder of a path, or a file that is in none. */
const topOf = (path: string): string => posix.normalize(path).replace(/\/.*/, "");

function nodeEntries({ name = "", at }: Manifest, fromProject: (path: string) => string): Entry[] {
  const bin = at("bin");
  const scripts = typeof bin === "string" ? [[name.replace(/.*\//, ""), bin]] : entriesOf(bin);
  return scripts.flatMap(([command, script]) =>
    typeof command === "string" && typeof script === "string"
      ? {
          name: command,
          run: `node ${shellWord(fromProject(script).replace(/^-/, "./-"))}`,
          sources: [topOf(script), "src", "lib", "package.json"],
        }
      : [],
  );
}

function rustEntries(
  { name, at }: Manifest,
  fromProject: (path: string) => string,
  exists: (path: string) => boolean,
): Entry[] {
  const listed = listOf(at("bin"));
  const targets = listed.length > 0 || !exists("src/main.rs") ? listed : [{ name }];
  const manifest = fromProject("Cargo.toml");
  const where = folderOf(manifest) === "" ? "" : ` --manifest-path ${shellWord(manifest)}`;
  return targets.flatMap((target) => {
    const [command, path] = [ownValue(target, "name"), ownValue(target, "path")];
    if (typeof command !== "string") return [];
    return {
      name: command,
      run: `cargo run --quiet${where} --bin ${shellWord(command)} --`,
      sources: [typeof path === "string" ? folderOf(path) || path : "src", "Cargo.toml"],
    };
  });
}

/** A script has no file of its own, so the installed one is run. */
function pythonEntries({ at }: Manifest): Entry[] {
  return entriesOf(at("project.scripts") ?? at("tool.poetry.scripts")).map(([name, target]) => {
    const module = /^\w+/.exec(String(target))?.[0] ?? name;
    const sources = ["", "src"].flatMap((folder) =>
      [module, `${module}.py`].map((one) => inFolder(folder, one)),
    );
    return { name, run: shellWord(name), sources: [...sources, "pyproject.toml"] };
  });
}
