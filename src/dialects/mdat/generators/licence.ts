import type { RenderContext } from "../../../core/block.js";
import { folderOf, inFolder, nameOf } from "../../../text/paths.js";

/** The id and the address are those of the SPDX License List. */
export interface Licence {
  readonly id: string;
  readonly url: string;
}

export interface LicenceFile {
  readonly name: string;
  readonly text: string;
}

const LICENCE_NAME = /^(?:licen[cs]e|unlicense|copying)(?:\.[^/]+)?$/i;
const USUAL_NAMES = ["LICENSE", "license", "LICENCE", "licence"].flatMap((stem) =>
  ["", ".md", ".txt"].map((extension) => stem + extension),
);

export async function findLicenceFile(
  context: RenderContext,
  folder: string,
): Promise<LicenceFile | undefined> {
  for (const path of candidatesIn(context, folder)) {
    const text = await context.readIfPresent(path);
    if (text !== undefined) return { name: nameOf(path), text };
  }
  return undefined;
}

/** A listing ties the block to every file that comes or goes below the folder, so it comes last. */
function* candidatesIn(context: RenderContext, folder: string): Generator<string> {
  yield* USUAL_NAMES.map((name) => inFolder(folder, name));
  yield* context
    .list(folder)
    .filter((path) => folderOf(path) === folder && LICENCE_NAME.test(nameOf(path)));
}
