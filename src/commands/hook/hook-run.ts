import type { Mode } from "../../config/config.js";
import type { Situation } from "../../repository/git/situation.js";
import type { CommonOptions } from "../../session/result.js";
import type { Commit } from "./commit.js";
import type { LookUp } from "./look-up.js";
import type { Readers } from "./readers.js";

export interface HookOptions extends CommonOptions {
  readonly files?: readonly string[];
  readonly mode?: Mode;
  /** Whether the caller stages the named files next, so that they count as in the work tree. */
  readonly willStage?: boolean;
}

/** One try at a commit that may affect blocks. */
export interface HookRun extends Readers {
  readonly options: HookOptions;
  readonly situation: Situation;
  /** The signature of the index before it was read, to notice another writer. */
  readonly signature: string;
  readonly commit: Commit;
  /** Whether every block counts as affected. */
  readonly everything: boolean;
  readonly known: LookUp | undefined;
}
