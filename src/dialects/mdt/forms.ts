// A team may also run mdt, of a version that only its blocks show. So a body keeps the form that it has.
import type { RenderContext } from "../../core/block.js";
import type { LaidOut } from "./layout.js";
import { V0_9_1, V0_9_7, type Profile } from "./profiles.js";

const EMPTY = /^[\s/!#*>;-]*$/;

/** A body that was never in sync shows nothing. If it is empty, an mdt.toml asks for the newest form. */
export async function chooseForm(
  context: RenderContext,
  { stored, hasMdtFile }: { stored: string; hasMdtFile: boolean },
  inFormOf: (profile: Profile) => Promise<LaidOut>,
): Promise<LaidOut> {
  const older = await inFormOf(V0_9_1);
  if (older.body === stored) return older;
  const newer = await inFormOf(V0_9_7);
  if (newer.body === older.body) return older;
  const isNearer = async (): Promise<boolean> => {
    const { editDistance } = await import("../../text/word-edits.js");
    return editDistance(stored, newer.body) < editDistance(stored, older.body);
  };
  const isNewer =
    newer.body === stored ||
    (EMPTY.test(stored) ? hasMdtFile : (await isNearer()) && !(await context.hints.wasNotInSync()));
  return {
    ...(isNewer ? newer : older),
    accepts: (body) => older.accepts(body) || newer.accepts(body),
  };
}
