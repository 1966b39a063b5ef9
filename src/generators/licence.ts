import type { RenderContext } from "../core/block.js";
import { folderOf, inFolder, nameOf } from "../text/paths.js";
import { KNOWN_LICENCES, type KnownLicence } from "./known-licences.js";

export interface LicenceFile {
  readonly name: string;
  /** Undefined for a text that we do not know. */
  readonly licence: KnownLicence | undefined;
}

const LICENCE_NAME = /^(?:licen[cs]e|unlicense|copying)(?:\.[^/]+)?$/i;
const USUAL_NAMES = ["LICENSE", "license", "LICENCE", "licence"].flatMap((stem) =>
  ["", ".md", ".txt"].map((extension) => stem + extension),
);

/** The licence file of a folder, and the licence that it holds. */
export async function findLicenceFile(
  context: RenderContext,
  folder: string,
): Promise<LicenceFile | undefined> {
  for (const path of candidatesIn(context, folder)) {
    const text = await context.readIfPresent(path);
    if (text !== undefined) return { name: nameOf(path), licence: identifyLicence(text) };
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

/** By the licence's own wording, or else by its address. */
function identifyLicence(text: string): KnownLicence | undefined {
  const words = wordsOf(text);
  return (
    KNOWN_LICENCES.find(({ phrases }) => phrases.every((one) => words.includes(wordsOf(one)))) ??
    KNOWN_LICENCES.find(({ url }) => words.includes(wordsOf(url.replace(/^\w+:|legalcode$/g, ""))))
  );
}

function wordsOf(text: string): string {
  return ` ${text} `.toLowerCase().replace(/[^a-z\d]+/g, " ");
}
