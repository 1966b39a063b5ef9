import type { Diagnostic } from "../../core/diagnostic.js";
import { Docs, versionOf } from "../../core/docs.js";
import { diagnosticAt, type LocatedBlock } from "../../core/document.js";
import { readSource } from "../../core/files.js";
import { History } from "../../core/history.js";
import { followMoves } from "../../core/moves.js";
import type { Change } from "../../core/plan.js";
import type { Rendering } from "../../core/policy.js";
import { listed } from "../../text/wording.js";
import { ConfiguredDocs } from "../discover.js";
import { Ownership } from "../ownership.js";
import { lastWithTag, type Earlier } from "./earlier.js";
import type { Moved } from "./retagged.js";

// Finds the tags whose sources have moved since an earlier commit.

/** New tags for the `suspects` that can follow. `changes` are the fixes planned so far. */
export async function findMoves(
  suspects: readonly Rendering[],
  docs: ConfiguredDocs,
  commits: readonly Earlier[],
  changes: readonly Change[] = [],
): Promise<{ moved: (Moved & { readonly former: Rendering })[]; diagnostics: Diagnostic[] }> {
  const fixed = new Map(changes.map(({ after: { source } }) => [source.path, source.text]));
  const ownerships = new Map(
    commits.map((commit) => [commit, new Ownership(docs, commit.history)]),
  );
  const textOf = async (path: string): Promise<string | undefined> =>
    fixed.get(path) ?? (await readSource(docs.snapshot, path))?.text;
  const moved = [];
  const diagnostics: Diagnostic[] = [];
  for (const present of suspects) {
    const commit = await lastWithTag(present, commits);
    const former = await commit?.history.render(present);
    if (!commit || !former || !(await ownerships.get(commit)?.isOurs(present))) continue;
    const { history, renames } = commit;
    const tags = await followMoves(former, present, {
      pathOf: (path) => renames.presentPath(path),
      existed: (path) => history.holds(path),
      textOf,
      async homeOf(part) {
        const homes = [];
        for (const path of [...commit.changed].filter((one) => one !== part.path)) {
          const text = await textOf(path);
          const before = (await history.text(path, present.document.project.maxFileSize)) ?? "";
          if (text !== undefined && (await part.hasMovedTo({ path, text }, before)))
            homes.push(path);
        }
        if (homes.length > 1) diagnostics.push(severalHomes(present, homes));
        return homes.length === 1 ? homes[0] : undefined;
      },
      providerOf: () => renamedProvider(former, present, docs, history),
    });
    if (tags) moved.push({ document: present.document, block: present.block, tags, former });
  }
  return { moved, diagnostics };
}

function severalHomes(located: LocatedBlock, homes: readonly string[]): Diagnostic {
  return diagnosticAt(located, "note", {
    code: "moved-part",
    message: `what this block shows now stands in ${listed(homes)}`,
    remedy: "Point the tag at one of them, and stage it.",
  });
}

/** The one new provider that has the text of the block's former one. */
async function renamedProvider(
  former: Rendering,
  present: Rendering,
  docs: Docs,
  history: History,
): Promise<string | undefined> {
  const { name } = former.block;
  const catalogue = await docs.catalogue(present.document.project);
  if (catalogue.has(name)) return name;
  const heirs = [];
  for (const [other, [definition]] of catalogue) {
    const isAlike =
      definition && versionOf(definition) === former.trace.providers.get(name)?.version;
    if (isAlike && !(await history.defines(former, other))) heirs.push(other);
  }
  return heirs.length === 1 ? heirs[0] : undefined;
}
