import { ScriptLoader } from "../foreign/scripts.js";
import { baseOf } from "../git/changes.js";
import { ObjectReader } from "../git/objects.js";
import type { Repository } from "../git/repository.js";
import { Trees } from "../git/trees.js";
import { MAX_READ_BYTES } from "../snapshot/snapshot.js";

/** What the stages of one run of the hook read from, so that nothing is read twice. */
export interface Sources {
  readonly repository: Repository;
  /** Close it when the run ends. */
  readonly objectReader: ObjectReader;
  readonly head: Trees;
  readonly scripts: ScriptLoader;
}

export function openSources(repository: Repository): Sources {
  const objectReader = new ObjectReader(repository, MAX_READ_BYTES);
  const head = new Trees(objectReader, baseOf(repository));
  return { repository, objectReader, head, scripts: new ScriptLoader(repository.root) };
}
