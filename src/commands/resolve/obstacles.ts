import { governedFolder, MANIFEST } from "../../config/file-names.js";
import { mayReadAnything, type Block } from "../../core/block.js";
import { toDiagnostic, type Finding } from "../../core/diagnostic.js";
import type { BlockStatus } from "../../core/renderer.js";
import { mayHoldProviders } from "../../dialects/table.js";
import { ConfiguredDocs } from "../../session/discover.js";
import type { Doubt, Gate } from "../../session/gate.js";
import { Ownership } from "../../session/ownership.js";
import { isWithin, nameOf } from "../../text/paths.js";
import { listed } from "../../text/wording.js";

// Why a conflicted block cannot be rendered afresh.

export interface Surroundings {
  /** The files that stay unmerged. */
  readonly unmerged: ReadonlySet<string>;
  readonly gate: Gate;
  readonly docs: ConfiguredDocs;
  readonly statusOf: (block: Block) => BlockStatus | undefined;
  readonly ownership: Ownership;
}

const BY_HAND = "Settle the conflict by hand, and `git add` the file.";

export async function obstacleTo(
  status: BlockStatus,
  around: Surroundings,
): Promise<Finding | undefined> {
  const { result, trace, block } = status;
  const waitsFor = [
    ...new Set(sourcesOf(status, around).filter((path) => around.unmerged.has(path))),
  ];
  if (waitsFor.length > 0) {
    return {
      code: "source-unmerged",
      message: `this block waits for ${listed(waitsFor)}, which it is made from`,
      remedy:
        "Settle the conflicts there, `git add` what is done, and run `docs-staged resolve` again.",
    };
  }
  const [doubt] = await doubtsAbout(status, around);
  if (doubt) {
    return {
      code: "unstaged-input",
      message: `${doubt.code.label} is run from the work tree, and there are conflicts or unstaged edits in ${listed(doubt.paths)}`,
      remedy: mayReadAnything(doubt.code)
        ? "It declares no inputs, so it may read any file. Take either side, `git add` the file, and run `docs-staged` once no conflict is left."
        : "Stage them, and run `docs-staged resolve` again.",
    };
  }
  const cause =
    result.kind === "failed"
      ? toDiagnostic(result.error)
      : (trace.findings("flaw")[0] ?? (result.kind === "kept" ? trace.warnings[0] : undefined));
  const isOurs = await around.ownership.isOurs(status);
  if (isOurs && result.kind === "rendered" && !cause) return undefined;
  const why = isOurs
    ? `cannot be rendered${cause ? `: ${cause.message}` : ""}`
    : "is not what we would render, and a script may fill it";
  return {
    code: "conflict",
    message: `the block "${block.name}" has a conflict, and ${why}`,
    remedy: BY_HAND,
  };
}

export const TYPED_IN: Finding = {
  code: "conflict",
  message: "this block has a conflict and an edit that is in no commit, so it stays as it is",
  remedy: BY_HAND,
};

function sourcesOf({ document, trace }: BlockStatus, around: Surroundings): string[] {
  const shown = trace.blocks.flat().flatMap((block) => around.statusOf(block) ?? []);
  const settings = around.docs.reader.files.filter(
    (path) => isWithin(governedFolder(path), document.source.path) && nameOf(path) !== MANIFEST,
  );
  return [
    ...[...trace.files, ...trace.parts, ...settings],
    ...(trace.readsOwnFile ? [document.source.path] : []),
    ...(trace.orphaned ? [...around.unmerged].filter(mayHoldProviders) : []),
    ...shown.flatMap((status) => sourcesOf(status, around)),
  ];
}

/** The doubts about a block's code, and about that of the blocks whose new text it shows. */
async function doubtsAbout(status: BlockStatus, around: Surroundings): Promise<Doubt[]> {
  const doubts = await around.gate.doubtsAbout(status);
  for (const shown of status.trace.blocks.flat().flatMap((block) => around.statusOf(block) ?? []))
    doubts.push(...(await doubtsAbout(shown, around)));
  return doubts;
}
