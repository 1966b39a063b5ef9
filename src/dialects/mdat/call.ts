// What a rule is given, and what it gives back.
import type { Code, List } from "mdast";
import type { RenderContext } from "../../core/block.js";
import type { Setup } from "./setup.js";

export interface RuleCall {
  readonly context: RenderContext;
  readonly setup: Setup;
  /** The tag's argument, or this member's part of it. */
  readonly argument: unknown;
  readonly inCompound: boolean;
  /** The block's present content. Asking for it makes it an input. */
  readonly stored: () => string;
}

/** A part of a rule's output. A string is Markdown, which is parsed and printed again. */
export type Fragment =
  | string
  /** What may be large comes as a node, since parsing is slow. */
  | Code
  | List
  /** Wording from the present content, which stays byte for byte. */
  | { readonly type: "kept"; readonly text: string }
  /** Markdown, and another form of it that is in sync too. That is empty if it is left out. */
  | { readonly type: "either"; readonly text: string; readonly other: string };

export function isEither(fragment: Fragment): fragment is Extract<Fragment, { type: "either" }> {
  return typeof fragment !== "string" && fragment.type === "either";
}

/** Undefined leaves the block as it is. */
export type Output = readonly Fragment[] | undefined;

/** The file that an option names. Paths start at the package, wherever the document is. */
export function pathIn({ context, setup }: RuleCall, reference: string): string {
  return context.locate(reference, setup.folder, setup.folder);
}
