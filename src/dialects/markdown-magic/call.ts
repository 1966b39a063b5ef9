// What a transform is given.
import type { RenderContext } from "../../core/block.js";
import type { Table } from "../../formats/data/values.js";
import type { Source } from "../../text/source.js";
import type { Pair } from "./pairs.js";
import type { Profile } from "./profiles.js";
import type { Settings } from "./settings.js";
import type { Vocabulary } from "./tags.js";

/** A file as this dialect has read it. */
export interface MagicDocument {
  readonly source: Source;
  readonly settings: Settings;
  readonly vocabularies: readonly Vocabulary[];
  readonly pairs: readonly Pair[];
}

export interface Call {
  readonly context: RenderContext;
  readonly document: MagicDocument;
  readonly pair: Pair;
  readonly profile: Profile;
  readonly options: Table;
  /** The block's present text, as the tool would hand it to a transform. */
  readonly content: () => string;
  /** The body that the block would have with this text. */
  readonly layOut: (text: string) => string;
}

/** Text; an empty one to lay the old text out again; or undefined to leave every byte alone. */
export type Output = string | undefined;
