import { bodyOf, type LocatedBlock } from "../../core/document.js";
import { History } from "../../core/history.js";
import { fixOf, renderedText } from "../../core/policy.js";
import { keptRecord, sparedRecord } from "../../repository/cache/written-bodies.js";
import type { Repository } from "../../repository/git/repository.js";
import { isListOfEditedPage, isTypedAgain } from "../../session/hand-edits.js";
import type { HandEdit } from "../../session/keeping/carry.js";
import { State } from "../../session/keeping/state.js";
import { Ownership } from "../../session/ownership.js";
import { isEmptyBody, respells } from "../../session/respelling.js";
import { editDistance } from "../../text/word-edits.js";

// Tells a body that a person has edited from one that is merely stale.

/** What is known of the text that blocks have held. */
export interface Past {
  readonly head: History;
  /** The latest commits that changed a file. */
  earlier(path: string): Promise<readonly History[]>;
  readonly ownership: Ownership;
  readonly repository: Repository;
  readonly index: State;
  readonly work: State;
  readonly isWritten: (body: string) => boolean;
}

export async function findHandEdits(
  state: State,
  paths: readonly string[],
  past: Past,
): Promise<HandEdit[]> {
  const edits = [];
  for (const document of await state.docs.documentsAmong(paths)) {
    for (const block of document.blocks) {
      const edit = await handEditOf(state, { document, block }, past);
      if (edit) edits.push(edit);
    }
  }
  return edits;
}

/** Whether a body is empty, is in HEAD, or was written by us. */
export async function isKnownBody(located: LocatedBlock, past: Past): Promise<boolean> {
  const body = bodyOf(located);
  const former = await past.head.counterpart(located);
  return (
    isEmptyBody(body) || past.isWritten(body) || (former !== undefined && bodyOf(former) === body)
  );
}

async function handEditOf(
  state: State,
  located: LocatedBlock,
  past: Past,
): Promise<HandEdit | undefined> {
  const body = bodyOf(located);
  const wasKept = past.isWritten(keptRecord(located.document.source.path, body));
  if (!wasKept && (await isKnownBody(located, past))) return undefined;
  const former = await past.head.counterpart(located);
  const status = await state.render(located);
  const fresh = status && !status.trace.isOwnText ? fixOf(status) : undefined;
  if (!status || fresh === undefined || !(await past.ownership.isOurs(located))) return undefined;
  if (wasKept && !isTypedAgain(located, fresh, former && bodyOf(former), past.isWritten))
    return undefined;

  const bases = [
    ...(await sparedBodies(located, past)),
    ...(wasKept ? [] : await writtenBodies(located, past)),
    ...(former ? [bodyOf(former)] : []),
  ];
  if (bases.length === 0 || (await respells(located, [...bases, fresh]))) return undefined;
  // The bases are in the order of likelihood, so a tie in distance goes to the likelier.
  const [base = fresh] = bases.sort((a, b) => editDistance(a, body) - editDistance(b, body));
  if (isListOfEditedPage(status, fresh, base)) return undefined;
  // A transform that sorts its own body is meant to be edited.
  const hasFed =
    !status.trace.origin &&
    (await state.renderer.dependsOnBody(status, base, state.docs.reader.trusted));
  return hasFed ? undefined : { ...status, base, fresh };
}

/** The bodies that the hook left in the work tree, since they had edits, while it moved on. */
async function sparedBodies(located: LocatedBlock, past: Past): Promise<string[]> {
  const { path } = located.document.source;
  const formers = await Promise.all(
    (await past.earlier(path)).map((one) => one.counterpart(located)),
  );
  return formers
    .flatMap((one) => (one ? bodyOf(one) : []))
    .filter((body) => past.isWritten(sparedRecord(path, body)));
}

/** The stored bodies and the renders of a block that we are on record as having written. */
async function writtenBodies(
  located: LocatedBlock,
  { index, work, isWritten }: Past,
): Promise<string[]> {
  const bodies = [];
  for (const state of [work, index]) {
    const same = await state.stored.counterpart(located);
    if (same) bodies.push(renderedText(await state.render(same)) ?? "", bodyOf(same));
  }
  return bodies.filter((body) => !isEmptyBody(body) && isWritten(body));
}
