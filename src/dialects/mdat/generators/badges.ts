import type { RenderContext } from "../../../core/block.js";
import { image, link } from "../../../formats/markdown/writing.js";
import { folderOf, inFolder, nameOf } from "../../../text/paths.js";

const SHIELDS = "https://img.shields.io";
const NAMED_CI = /^name:[ \t]*(["']?)ci\1[ \t]*(?:#.*)?$/im;

export function badge(label: string, imageUrl: string, target: string): string {
  return link(image(label, imageUrl), target);
}

export function npmBadge(label: string, name: string): string {
  return badge(label, `${SHIELDS}/npm/v/${name}.svg`, `https://npmjs.com/package/${name}`);
}

/** `shown` is the id as the image's URL spells it. */
export function licenceBadge(id: string, shown: string, target: string): string {
  return badge(`License: ${id}`, `${SHIELDS}/badge/License-${shown}-yellow.svg`, target);
}

/** The badge of a folder's GitHub workflow named "CI", if it has one. */
export async function ciBadge(
  context: RenderContext,
  folder: string,
  repositoryUrl: string,
): Promise<string | undefined> {
  const workflows = inFolder(folder, ".github/workflows");
  for (const path of context.list(workflows)) {
    if (folderOf(path) !== workflows || !/\.ya?ml$/.test(path)) continue;
    if (!NAMED_CI.test((await context.readIfPresent(path)) ?? "")) continue;
    const page = `${repositoryUrl}/actions/workflows/${encodeURIComponent(nameOf(path))}`;
    return badge("CI", `${page}/badge.svg`, page);
  }
  return undefined;
}
