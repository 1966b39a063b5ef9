// Putting bodies into a document, and making sure that they can be found again.
import {
  decode,
  encode,
  firstUnwritable,
  IN_UNKNOWN_ENCODING,
  isLarger,
} from "../text/encoding.js";
import { remember } from "../text/memo.js";
import { applyEdits, slice, startOfFile, type Edit, type Source } from "../text/source.js";
import type { Block } from "./block.js";
import { Problem, throwAny } from "./diagnostic.js";
import { placeOf, scanDocument, type Document, type LocatedBlock } from "./document.js";
import { tooLarge } from "./limits.js";
import type { Rendering } from "./policy.js";

export type Bodies = ReadonlyMap<Block, string>;

/** Finding each takes a scan of the whole file. */
const MAX_BROKEN = 5;

/** The text that some renderings generated, by document. */
export function renderedBodies(renderings: readonly Rendering[]): Map<Document, Bodies> {
  const bodies = new Map<Document, Map<Block, string>>();
  for (const { document, block, trace, result } of renderings) {
    if (result.kind === "rendered" && !trace.isOwnText)
      remember(bodies, document, () => new Map()).set(block, result.body);
  }
  return bodies;
}

export function toEdits(bodies: Bodies): Edit[] {
  return Array.from(bodies, ([block, body]) => ({
    ...block.body,
    text: body + (block.missingClose ?? ""),
  })).sort((a, b) => a.start - b.start);
}

/** The document with new bodies. Fails if the next run would read anything else from it. */
export async function rewrite(document: Document, bodies: Bodies): Promise<Document> {
  const problems: Problem[] = [];
  const sound = new Map(bodies);
  // One broken block hides those after it, so each is left out in turn.
  for (;;) {
    const result = await tryRewrite(document, sound);
    if ("project" in result) {
      throwAny(problems);
      return result;
    }
    problems.push(breaksTags({ document, block: result }));
    sound.delete(result);
    if (problems.length === MAX_BROKEN) throwAny(problems);
  }
}

/** The new document, or the first block whose body breaks it. */
async function tryRewrite(document: Document, bodies: Bodies): Promise<Document | Block> {
  const { source, project, blocks } = document;
  for (const [block, body] of bodies) requireWritable(document, block, body);
  const edited = applyEdits(source, toEdits(bodies));
  requireReadable(edited, project.maxFileSize);
  const rewritten = await scanDocument(edited, project);

  const firstLost = blocks.findIndex((block, index) => {
    const found = rewritten.blocks[index];
    const expected = bodies.get(block) ?? slice(source.text, block.body);
    return found?.name !== block.name || slice(rewritten.source.text, found.body) !== expected;
  });
  const intact =
    rewritten.blocks.length === blocks.length &&
    rewritten.providers.length === document.providers.length &&
    rewritten.diagnostics.length <= document.diagnostics.length;
  if (firstLost < 0 && intact) return rewritten;

  const suspects = firstLost < 0 ? blocks : blocks.slice(0, firstLost + 1);
  return suspects.findLast((suspect) => bodies.has(suspect)) ?? [...bodies.keys()][0] ?? document;
}

function breaksTags(located: LocatedBlock): Problem {
  return new Problem({
    code: "breaks-tags",
    message: "the new text would break the tags round it: it holds a lone tag or an open fence",
    remedy: "Close the fence or comment at its source, or put the lone tag in a code span.",
    place: placeOf(located),
  });
}

function requireReadable(source: Source, limit: number): void {
  const place = startOfFile(source.path);
  if (isLarger(source, limit)) {
    throw new Problem({ ...tooLarge("with its new text, this file", limit).finding, place });
  }
  if (source.encoding !== "windows-1252") return;
  const reread = decode(encode(source));
  if (reread?.raw === source.raw && reread.encoding !== "unknown") return;
  throw new Problem({
    code: "unwritable-character",
    message: "with its new text, this file could no longer be told to be in windows-1252",
    remedy: "Save it as UTF-8.",
    place,
  });
}

function requireWritable(document: Document, block: Block, body: string): void {
  const { encoding, path } = document.source;
  const character = firstUnwritable(body, encoding);
  if (character === undefined) return;
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const state = encoding === "unknown" ? IN_UNKNOWN_ENCODING : `is in ${encoding}`;
  throw new Problem({
    code: "unwritable-character",
    message: `the new text holds U+${code}, which cannot be written: ${path} ${state}`,
    remedy: `Save ${path} as UTF-8, or take the character out of the text.`,
    place: placeOf({ document, block }),
  });
}
