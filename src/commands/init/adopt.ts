// Puts the hook in charge of another tool's blocks, where it renders them as they stand.
import type { Block } from "../../core/block.js";
import { describePlace, isError, tidy, type Diagnostic } from "../../core/diagnostic.js";
import type { Document } from "../../core/document.js";
import type { BlockStatus } from "../../core/renderer.js";
import type { Dialect } from "../../dialects/dialect.js";
import { DIALECTS } from "../../dialects/table.js";
import { fileOf, overlay } from "../../repository/snapshots/overlay.js";
import { openDocs } from "../../session/discover.js";
import type { ConfiguredProject } from "../../session/project.js";
import { planSelection } from "../../session/selection.js";
import { entryFor, findUnreadWords, type UnreadWords } from "../../session/unread-tags.js";
import type { WorkTree } from "../../session/work-tree.js";
import { encode } from "../../text/encoding.js";
import { once } from "../../text/memo.js";
import { below } from "../../text/paths.js";
import type { Addition } from "../../wiring/edit-config.js";
import type { Step } from "../../wiring/step.js";
import type { Started } from "../../wiring/trail.js";
import { adviceOn, findOldCommands } from "./old-commands.js";
import { addToOurConfig } from "./our-config.js";

/** Keys for a project's config, and the dialects whose blocks they are for. */
interface Adoption {
  readonly dialects: readonly string[];
  readonly additions: readonly Addition[];
}

const USE_PRETTIER: Addition = { keys: ["prettier"], value: true };

/** `started` is what the pre-commit hook runs. It is undefined while ours is yet to be wired by hand. */
export async function adoptDialects(
  workTree: WorkTree,
  documents: readonly Document[],
  started: readonly Started[] | undefined,
): Promise<{ steps: Step[]; notes: Diagnostic[] }> {
  const unread = await findUnreadWords(workTree.docs, documents);
  const plan = once(() => planSelection(workTree, { documents }));
  const steps: Step[] = [];
  const notes: Diagnostic[] = [];
  for (const project of workTree.docs.projects) {
    const adoptions: Adoption[] = [];
    const blocks = documents.filter((one) => one.project === project).flatMap((one) => one.blocks);
    const behind = [];
    for (const dialect of DIALECTS) {
      const { name } = dialect;
      const isOpen = (block: Block): boolean =>
        block.dialect === name && (!!block.unconfigured || !!dialect.command);
      const own = blocks.some(isOpen)
        ? (await plan()).statuses.filter(
            ({ document, block }) => document.project === project && isOpen(block),
          )
        : [];
      if (own.length === 0) continue;
      const outcome = await adoptBlocks(workTree, project, dialect, own, started ?? []);
      if (!outcome) behind.push(name);
      if (outcome?.additions.length)
        adoptions.push({ dialects: [name], additions: outcome.additions });
      if (started) notes.push(...(outcome?.notes ?? []));
    }
    if (behind.length > 0) steps.push(outOfSync(behind));

    const ownWords = unread.filter((words) => words.project === project);
    for (const words of ownWords) {
      // A dialect reads one set of tag words, so adopting these would shut out any others.
      const isAlone = [...ownWords, ...blocks].every(
        (other) => other === words || other.dialect !== words.dialect,
      );
      const adoption = isAlone ? await tryWords(workTree, words) : undefined;
      if (adoption) adoptions.push(adoption);
      else steps.push(stillUnread(words));
    }
    if (adoptions.length > 0)
      steps.push(toStep(workTree.root, project, adoptions, started !== undefined));
  }
  return { steps, notes: tidy(notes) };
}

/** The entry for one dialect's blocks, if it has none. Undefined unless they are in sync. */
async function adoptBlocks(
  workTree: WorkTree,
  project: ConfiguredProject,
  dialect: Dialect,
  own: readonly BlockStatus[],
  started: readonly Started[],
): Promise<{ additions: Addition[]; notes: Diagnostic[] } | undefined> {
  const needed = keysForSync(own, ({ block }) => !!block.unconfigured);
  if (!needed) return undefined;
  const rendered = own.filter(({ result }) => result.kind !== "failed");
  const paths = [...new Set(rendered.map(({ document }) => document.source.path))];
  const old = await findOldCommands(workTree.docs, project, dialect, paths);
  const present = project.config.dialects?.[dialect.name];
  if (present !== undefined)
    return {
      additions: [],
      notes: adviceOn(old, typeof present === "object" ? present : {}, started),
    };

  const settings = old.settings ?? {};
  const files = paths.map((path) => below(project.folder, path));
  // An entry switches the dialect on everywhere, so it may bring in look-alikes on other pages.
  for (const entry of [settings, { ...settings, files }]) {
    const value = Object.keys(entry).length > 0 ? entry : true;
    const additions = [{ keys: ["dialects", dialect.name], value }, ...needed];
    const step = toStep(workTree.root, project, [{ dialects: [dialect.name], additions }]);
    const needsTrial = dialect.command?.limitsFiles && step.kind === "write";
    if (!needsTrial || (await tryKeys(workTree, project, dialect.name, additions)))
      return { additions, notes: adviceOn(old, step.kind === "write" ? entry : {}, started) };
  }
  return undefined;
}

async function tryWords(workTree: WorkTree, words: UnreadWords): Promise<Adoption | undefined> {
  const { project, dialect, settings } = words;
  const present = project.config.dialects?.[dialect];
  const hasWords =
    typeof present === "object" && Object.keys(settings).some((key) => key in present);
  const additions: Addition[] =
    typeof present === "object"
      ? Object.entries(settings).map(([key, value]) => ({
          keys: ["dialects", dialect, key],
          value,
        }))
      : [{ keys: ["dialects", dialect], value: settings }];
  const needed = hasWords ? undefined : await tryKeys(workTree, project, dialect, additions);
  return needed && { dialects: [dialect], additions: [...additions, ...needed] };
}

/** Runs `keysForSync` on the project as it would be with more keys in its config. */
async function tryKeys(
  workTree: WorkTree,
  project: ConfiguredProject,
  dialect: string,
  additions: readonly Addition[],
): Promise<Addition[] | undefined> {
  const { root, docs } = workTree;
  const edit = toStep(root, project, [{ dialects: [dialect], additions }]);
  if (edit.kind !== "write") return undefined;

  const edited = overlay(docs.snapshot, new Map([[edit.path, fileOf(encode(edit.after))]]));
  const trial = { ...workTree, docs: await openDocs(edited, docs.reader.options) };
  const documents = (await trial.docs.documentsAmong()).filter(
    (document) => document.project.folder === project.folder,
  );
  const { statuses } = await planSelection(trial, { documents });
  const isRead = ({ block }: BlockStatus): boolean => block.dialect === dialect;
  const breaksTags = documents.some(({ diagnostics }) => diagnostics.some(isError));
  return statuses.some(isRead) && !breaksTags ? keysForSync(statuses, isRead) : undefined;
}

/** The further keys with which some blocks are in sync. Undefined if no keys achieve that. */
function keysForSync(
  statuses: readonly BlockStatus[],
  counts: (status: BlockStatus) => boolean,
): Addition[] | undefined {
  const isInSync = ({ fix, result }: BlockStatus): boolean =>
    fix === undefined && result.kind !== "failed";
  const counted = statuses.filter(counts);
  if (!counted.every(isInSync)) return undefined;
  return counted.some(({ trace }) => trace.isReformatted) ? [USE_PRETTIER] : [];
}

function toStep(
  root: string,
  project: ConfiguredProject,
  adoptions: readonly Adoption[],
  isWired = true,
): Step {
  const names = adoptions.flatMap(({ dialects }) => dialects).join(" and ");
  const additions = [...new Set(adoptions.flatMap((adoption) => adoption.additions))];
  const purpose = isWired
    ? `puts the hook in charge of the blocks of ${names}`
    : `lists ${names} under \`dialects\`, for when the hook is wired`;
  return addToOurConfig(root, project, additions, purpose);
}

function outOfSync(dialects: readonly string[]): Step {
  return {
    kind: "manual",
    reason: `some blocks of ${dialects.join(" and ")} are not what we would render, so the hook leaves those alone`,
    remedy: "`docs-staged check` shows them. Once they are in sync, run `docs-staged init` again.",
  };
}

function stillUnread(words: UnreadWords): Step {
  return {
    kind: "manual",
    reason: `tags like the one at ${describePlace(words.place)} are not read, and reading them may change the docs`,
    remedy: `Put \`${entryFor(words)}\` under \`dialects\` in the config. \`docs-staged check\` then shows what would change.`,
  };
}
