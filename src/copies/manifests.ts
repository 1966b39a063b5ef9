// The packages that a repository holds.
import { Problem } from "../core/diagnostic.js";
import { parseData } from "../formats/data/formats.js";
import { valueUnder } from "../formats/data/values.js";
import { extensionOf, folderOf, nameOf } from "../text/paths.js";
import type { Source } from "../text/source.js";
import { isSecondHand } from "./left-out.js";

export type ReadSource = (path: string) => Promise<Source | undefined>;

export interface Manifest {
  readonly source: Source;
  readonly folder: string;
  readonly language: "node" | "rust" | "python";
  readonly name: string | undefined;
  readonly isPublished: boolean;
  /** The value under some keys, joined by dots. */
  readonly at: (keys: string) => unknown;
}

const LANGUAGES = new Map<string, Manifest["language"]>([
  ["package.json", "node"],
  ["Cargo.toml", "rust"],
  ["pyproject.toml", "python"],
]);

/** One that cannot be parsed is passed over, since it may be a template or a bad example. */
export async function readManifests(
  paths: readonly string[],
  read: ReadSource,
): Promise<Manifest[]> {
  const manifests: Manifest[] = [];
  for (const path of paths) {
    const language = LANGUAGES.get(nameOf(path));
    const source = language && !isSecondHand(path) ? await read(path) : undefined;
    if (!language || !source) continue;
    const data = await parseData(source, extensionOf(path)).catch(unlessProblem);
    const at = (keys: string): unknown => valueUnder(data, keys);
    const name = ["name", "package.name", "project.name", "tool.poetry.name"]
      .map(at)
      .find((one): one is string => typeof one === "string" && one !== "");
    const isPublished = name !== undefined && !at("private") && at("package.publish") !== false;
    manifests.push({ source, folder: folderOf(path), language, name, isPublished, at });
  }
  return manifests;
}

export function unlessProblem(error: unknown): undefined {
  if (error instanceof Problem) return undefined;
  throw error;
}
