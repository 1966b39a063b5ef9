import type { Block } from "../core/block.js";
import { Problem, throwAny } from "../core/diagnostic.js";
import { bodyOf, unscanned, type Document } from "../core/document.js";
import { readSource } from "../core/files.js";
import { byPath, makePlan, type Change } from "../core/plan.js";
import { fixOf, type Rendering } from "../core/policy.js";
import type { Project } from "../core/project.js";
import { Renderer } from "../core/renderer.js";
import { isIgnored } from "../repository/git/listing.js";
import { withSources } from "../repository/snapshots/overlay.js";
import { usageProblem } from "../session/arguments.js";
import { openDocs } from "../session/discover.js";
import type { WorkTree } from "../session/work-tree.js";
import { remember } from "../text/memo.js";
import { inFolder } from "../text/paths.js";
import { applyEdits, sourceFromText, type Edit, type Source } from "../text/source.js";
import type { Copy, Excerpt, TaggedPlace } from "./copy.js";
import type { Publishing } from "./publishing.js";
import { marginOf, providerOf, tagEdits } from "./tags.js";

// Puts tags round copies, and keeps only those that then render to what readers see today.

const TEMPLATE = "shared.t.md";

const TAG = String.raw`(?:<!--|\{/\*) (?:\{[=/].*?\}|omit in toc) (?:-->|\*/\})`;
const TAG_LINES = new RegExp(String.raw`^[ \t>]*${TAG}\n`, "gm");
const TAGS = new RegExp(TAG, "g");

export interface Tagging {
  readonly copies: readonly Copy[];
  readonly changes: readonly Change[];
}

/** `documents` are those that have tags already. */
export async function planTagging(
  workTree: WorkTree,
  documents: readonly Document[],
  found: readonly Copy[],
  publishing: Publishing,
): Promise<Tagging> {
  let copies = found;
  while (copies.length > 0) {
    const { changes, failed } = await tryTagging(
      workTree,
      documents.map(({ source }) => source.path),
      copies,
      publishing,
    );
    if (failed.size === 0) return { copies, changes };
    copies = copies
      .map((copy) => ({ ...copy, places: copy.places.filter((place) => !failed.has(place)) }))
      .filter(({ kind, places }) => places.length > (kind === "passage" ? 1 : 0));
  }
  return { copies, changes: [] };
}

const lengthOf = (edits: readonly Edit[]): number =>
  edits.reduce((sum, { text }) => sum + text.length, 0);

/** A site would publish the template as a page, but passes over a folder with a dot. */
function templateOf({ folder }: Project, publishing: Publishing): string {
  const path = inFolder(folder, TEMPLATE);
  return publishing.isOnSite(path) ? inFolder(folder, `.templates/${TEMPLATE}`) : path;
}

async function tryTagging(
  { docs, git }: WorkTree,
  readers: readonly string[],
  copies: readonly Copy[],
  publishing: Publishing,
): Promise<{ changes: Change[]; failed: Set<Excerpt> }> {
  const placesIn = new Map<string, { copy: Copy; place: TaggedPlace }[]>();
  const providers = new Map<string, string[]>();
  for (const copy of copies) {
    for (const place of copy.places)
      remember(placesIn, place.source.path, () => []).push({ copy, place });
    const [first] = copy.places;
    const project = docs.projectOf(first?.source.path ?? "");
    if (first && copy.kind === "passage")
      remember(providers, templateOf(project, publishing), () => []).push(providerOf(copy, first));
  }
  const edited = new Map<string, { before: Source | undefined; after: Source }>();
  for (const [path, own] of placesIn) {
    const before = own.sort((a, b) => a.place.start - b.place.start)[0]?.place.source;
    if (before)
      edited.set(path, {
        before,
        after: applyEdits(
          before,
          own.flatMap(({ copy, place }) => tagEdits(copy, place)).sort((a, b) => a.start - b.start),
        ),
      });
  }
  for (const [path, texts] of providers) {
    const before = await readSource(docs.snapshot, path);
    if (!before && git && (await isIgnored(git.repository, path)))
      throw usageProblem(
        `git ignores ${path}, where shared passages go`,
        "Take it out of .gitignore.",
      );
    const end = before?.text.length ?? 0;
    const text = (before ? "\n" : "") + texts.join("\n");
    edited.set(path, {
      before,
      after: applyEdits(before ?? sourceFromText(path, ""), [{ start: end, end, text }]),
    });
  }

  const after = await openDocs(
    withSources(
      docs.snapshot,
      [...edited.values()].map((one) => one.after),
    ),
    docs.reader.options,
  );
  const failed = new Set<Excerpt>();
  const placeOfBlock = new Map<Block, Excerpt>();
  for (const [path, own] of placesIn) {
    const blocks = new Map(
      (await after.document(path))?.blocks.map((block) => [block.open.start, block]),
    );
    let shift = 0;
    for (const { copy, place } of own) {
      const edits = tagEdits(copy, place);
      const block = blocks.get(place.start + shift + lengthOf(edits.slice(0, -2)));
      if (block) placeOfBlock.set(block, place);
      else failed.add(place);
      shift += lengthOf(edits);
    }
  }

  const readBy = ({ document, trace }: Rendering): string[] => [
    ...trace.files,
    ...(trace.readsOwnFile ? [document.source.path] : []),
  ];
  const renderer = new Renderer(after, {
    selects: (rendering) =>
      placeOfBlock.has(rendering.block) || readBy(rendering).some((path) => placesIn.has(path)),
    reachesOutside: () => false,
    async review(rendering) {
      const place = placeOfBlock.get(rendering.block);
      const fix = fixOf(rendering);
      const isSound =
        !place || (rendering.result.kind === "rendered" && rendering.trace.warnings.length === 0);
      const mayChange = !place || marginOf(place) === "";
      if (
        isSound &&
        (fix === undefined || (mayChange && (await readsAlike(bodyOf(rendering), fix))))
      )
        return { fix, diagnostics: [] };
      const culprits = place
        ? [place]
        : readBy(rendering).flatMap((path) => placesIn.get(path)?.map((one) => one.place) ?? []);
      for (const culprit of culprits) failed.add(culprit);
      return { diagnostics: [] };
    },
  });
  const plan = await makePlan(renderer, {
    documents: await after.documentsAmong([...new Set([...readers, ...placesIn.keys()])]),
    answersFor: () => false,
  });
  for (const { place } of plan.diagnostics)
    for (const one of placesIn.get(place?.path ?? "") ?? []) failed.add(one.place);
  if (failed.size === 0) throwAny(plan.diagnostics.map((one) => new Problem(one)));

  const changes = new Map(plan.changes.map((change) => [change.before.source.path, change]));
  for (const [path, one] of edited) {
    const asDocument = (source: Source): Document => unscanned(source, docs.projectOf(path));
    changes.set(path, {
      before: asDocument(one.before ?? sourceFromText(path, "")),
      after: changes.get(path)?.after ?? asDocument(one.after),
      fixes: new Map(),
      isNew: !one.before,
    });
  }
  return { changes: [...changes.values()].sort(byPath), failed };
}

/** Whether two bodies differ only in tags and in the spelling of their Markdown. Not every site reads indentation as GitHub does. */
async function readsAlike(a: string, b: string): Promise<boolean> {
  const { haveSameTree } = await import("../formats/markdown/same-tree.js");
  const [first = "", second = ""] = [a, b].map((text) =>
    text.replace(TAG_LINES, "").replace(TAGS, ""),
  );
  const indentation = (text: string): string => text.match(/^[ \t]*(?=\S)/gm)?.join() ?? "";
  return indentation(first) === indentation(second) && haveSameTree(first, second);
}
