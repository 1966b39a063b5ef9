import { MAX_READ_BYTES } from "../../core/snapshot.js";
import { ScriptLoader } from "../../project-code/scripts.js";
import { baseOf } from "../../repository/git/changes.js";
import { ObjectReader } from "../../repository/git/objects.js";
import type { Repository } from "../../repository/git/repository.js";
import { Trees } from "../../repository/git/trees.js";

/** What the stages of one run of the hook read from, so that nothing is read twice. */
export interface Readers {
  readonly repository: Repository;
  /** Close it when the run ends. */
  readonly objectReader: ObjectReader;
  readonly head: Trees;
  readonly scripts: ScriptLoader;
}

export function openReaders(repository: Repository): Readers {
  const objectReader = new ObjectReader(repository, MAX_READ_BYTES);
  const head = new Trees(objectReader, baseOf(repository));
  return { repository, objectReader, head, scripts: new ScriptLoader(repository.root) };
}
