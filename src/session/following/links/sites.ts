// Pages that a generator makes a site of. Their links must stay in its folder, and its anchors may not be GitHub's.
import { posix } from "node:path";
import { readSource } from "../../../core/files.js";
import type { Snapshot } from "../../../core/snapshot.js";
import { folderOf, isWithin } from "../../../text/paths.js";

export interface Site {
  /** The path of its generator's config. */
  readonly config: string;
  readonly folder: string;
  /** Its anchor of a heading, where it has a way of its own. */
  readonly anchorOf: ((title: string) => string) | undefined;
}

interface Generator extends Partial<Pick<Site, "anchorOf">> {
  /** Matches the end of its config's path. */
  readonly config: RegExp;
  /** The folder of its pages, from that of the config, and the setting that names another. */
  readonly folder: string;
  readonly setting?: RegExp;
}

const inAscii = (title: string): string =>
  title
    .normalize("NFKD")
    .replace(/[^ -~]/g, "")
    .toLowerCase();
const dashed = (title: string): string =>
  title
    .normalize("NFKD")
    .replace(/[\p{M}`*]/gu, "")
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, "-")
    .replace(/^-|-$/g, "")
    .replace(/^\d/, "_$&")
    .toLowerCase();

const GENERATORS: readonly Generator[] = [
  {
    config: /(?<![^/])mkdocs\.ya?ml$/,
    folder: "docs",
    setting: /^docs_dir:\s*["']?([^\s"']+)/m,
    anchorOf: (title) =>
      inAscii(title)
        .replace(/[^\w\s-]/g, "")
        .trim()
        .replace(/[-\s]+/g, "-"),
  },
  { config: /(?<![^/])\.v(?:ite|ue)press\/config[\w./]*$/, folder: "", anchorOf: dashed },
  { config: /(?<![^/])_sidebar\.md$/, folder: "", anchorOf: dashed },
  { config: /(?<![^/])docusaurus\.config\.\w+$/, folder: "docs" },
  { config: /(?<![^/])book\.toml$/, folder: "src", setting: /^src\s*=\s*["']([^"']+)/m },
  { config: /(?<![^/])hugo\.(?:toml|ya?ml)$/, folder: "content" },
  { config: /(?<![^/])astro\.config\.\w+$/, folder: "src/content" },
  { config: /(?<=docs?\/(?:source\/)?)(?:conf\.py|_config\.yml)$/, folder: "" },
];

/** The innermost come first. */
export async function findSites(snapshot: Snapshot): Promise<Site[]> {
  const sites = [];
  const likely = snapshot
    .list()
    .filter((path) => /config|conf\.py|mkdocs|book\.toml|hugo|_sidebar/.test(path));
  for (const { config, folder, setting, anchorOf } of GENERATORS) {
    for (const path of likely.filter((one) => config.test(one))) {
      const named = setting?.exec((await readSource(snapshot, path))?.text ?? "")?.[1];
      const base = folderOf(path.replace(config, "config"));
      sites.push({
        config: path,
        folder: posix.join("/", base, named ?? folder, ".").slice(1),
        anchorOf,
      });
    }
  }
  return sites.sort((a, b) => b.folder.length - a.folder.length);
}

export function siteOf(path: string, sites: readonly Site[]): Site | undefined {
  return sites.find(({ folder }) => isWithin(folder, path));
}
