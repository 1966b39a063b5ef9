// Where a manifest says which version its package has, and which toolchain it needs.
import { posix } from "node:path";
import type { Version } from "../../generators/version/numbers.js";
import { versionIn } from "../../generators/version/source.js";
import { unlessProblem, type Manifest, type ReadSource } from "../manifests.js";

/** What a `version` tag can name. */
export interface VersionSource {
  readonly path: string;
  /** With its `#`, or empty. */
  readonly fragment: string;
  readonly version: Version;
}

const TOOLCHAIN_KEYS: Readonly<Record<Manifest["language"], readonly string[]>> = {
  node: ["engines.node"],
  rust: ["package.rust-version", "workspace.package.rust-version"],
  python: ["project.requires-python", "tool.poetry.dependencies.python"],
};

type Candidate = readonly [path: string, name?: string];

export function ownVersionOf(
  manifest: Manifest,
  read: ReadSource,
): Promise<VersionSource | undefined> {
  return firstGiven([[manifest.source.path], ...dynamicVersions(manifest)], read);
}

export function toolchainOf(
  { source, language }: Manifest,
  read: ReadSource,
): Promise<VersionSource | undefined> {
  return firstGiven(
    TOOLCHAIN_KEYS[language].map((key) => [source.path, key]),
    read,
  );
}

/** The constants in which Hatch and setuptools are told to find a Python package's version. */
function dynamicVersions({ folder, at }: Manifest): Candidate[] {
  const file = at("tool.hatch.version.path");
  if (typeof file === "string")
    return ["__version__", "VERSION"].map((name) => [posix.join(folder, file), name]);
  const attribute = at("tool.setuptools.dynamic.version.attr");
  if (typeof attribute !== "string") return [];
  const names = attribute.split(".");
  const module = names.slice(0, -1).join("/");
  return ["", "src"].flatMap((root) =>
    [`${module}.py`, `${module}/__init__.py`].map((path): Candidate => [
      posix.join(folder, root, path),
      names.at(-1),
    ]),
  );
}

async function firstGiven(
  candidates: readonly Candidate[],
  read: ReadSource,
): Promise<VersionSource | undefined> {
  for (const [path, name] of candidates) {
    const source = await read(path);
    const version =
      source &&
      (await versionIn(source, name, async (other) => (await read(other))?.text).catch(
        unlessProblem,
      ));
    if (version) return { path, fragment: name === undefined ? "" : `#${name}`, version };
  }
  return undefined;
}
