import type { Diagnostic } from "../../core/diagnostic.js";
import type { LocatedBlock } from "../../core/document.js";
import { blockLabel, inputJson, inputLabel, tree } from "../../report/graph.js";
import { toReference } from "../../report/json.js";
import type { Palette } from "../../report/palette.js";
import type { Input } from "../../session/inputs.js";
import type { Branch } from "../../text/branches.js";
import { escapeLine } from "../../text/quoting.js";

/** A block, and the blocks that read it in turn. Each is shown once, on its shortest chain. */
export interface Dependent extends LocatedBlock {
  readonly dependents: Dependent[];
}

export interface Explanation {
  readonly path: string;
  readonly dependents: readonly Dependent[];
  /** The file's own blocks. */
  readonly blocks: readonly (LocatedBlock & { readonly reads: readonly Input[] })[];
  readonly diagnostics: readonly Diagnostic[];
}

export function explanationText(
  { path, dependents, blocks }: Explanation,
  palette: Palette,
): string {
  const name = palette.bold(escapeLine(path || "."));
  const chain = (one: Dependent): Branch => ({
    label: blockLabel(one, palette),
    children: one.dependents.map(chain),
  });
  const own = blocks.map((one) => ({
    label: blockLabel(one, palette),
    children:
      one.reads.length > 0
        ? one.reads.map((input) => ({ label: inputLabel(input, palette) }))
        : [{ label: "no other file" }],
  }));
  const readers =
    tree(`Blocks that depend on ${name}`, dependents.map(chain))[0] ??
    `No block depends on ${name}.\n`;
  return [readers, ...tree(`What the blocks of ${name} read`, own)].join("\n");
}

export function explanationJson({ path, dependents, blocks }: Explanation): object {
  const chain = (one: Dependent): object => ({
    ...toReference(one),
    dependents: one.dependents.map(chain),
  });
  return {
    path,
    dependents: dependents.map(chain),
    blocks: blocks.map((one) => ({ ...toReference(one), reads: one.reads.map(inputJson) })),
  };
}
