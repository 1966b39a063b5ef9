import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findCandidates } from "../../core/candidates.js";
import { isError } from "../../core/diagnostic.js";
import type { Graph } from "../../core/graph.js";
import { Impact } from "../../core/impact.js";
import { differenceOf, Reads } from "../../core/reads.js";
import { holds, pathsBelow } from "../../core/snapshot.js";
import { TOOLS } from "../../dialects/table.js";
import { FolderWatcher } from "../../os/folder-watcher.js";
import { failure, type RunResult } from "../../session/result.js";
import { pathsNamed, planSelection } from "../../session/selection.js";
import { withWorkTree, type WorkTree } from "../../session/work-tree.js";
import { encode } from "../../text/encoding.js";
import { folderOf, foldersAbove } from "../../text/paths.js";
import { TypedBodies } from "./typed-bodies.js";
import { writePlan, type UpdateOptions } from "./update.js";

/** What the last round that had no error knew. */
interface Baseline {
  readonly graph: Graph;
  readonly paths: readonly string[];
  /** What each config read as it loaded. */
  readonly scripts: ReadonlyMap<string, Reads>;
}

/** Updates everything, then what each change affects. Gives the rounds that have news. */
export async function* watch(options: UpdateOptions): AsyncGenerator<RunResult> {
  const root = await withWorkTree(options, async (workTree) => {
    await pathsNamed(workTree, options.paths);
    return workTree.root;
  });
  const rounds = new Rounds(options, new FolderWatcher(root));
  let lastNews: string | undefined;
  let hadError = false;
  for (;;) {
    const result = await withWorkTree(options, (workTree) => rounds.run(workTree)).catch(failure);
    // An error or a hand edit stands until it is mended, and is not repeated for each save in between.
    const standing = result.diagnostics.filter((one) => isError(one) || one.code === "hand-edit");
    const news = JSON.stringify(standing);
    const isOver = standing.length === 0 && !hadError && lastNews !== undefined;
    if (result.changes.length > 0 || (news !== lastNews && !isOver)) yield result;
    [lastNews, hadError] = [news, result.exitCode === 2];
    await rounds.wait();
  }
}

class Rounds {
  private baseline: Baseline | undefined;
  /** The paths that have had an event since the baseline. */
  private readonly touched = new Set<string>();
  /** What we last wrote to each file, so that its events are known as our own. */
  private readonly written = new Map<string, Buffer>();
  private readonly newFolders = new Set<string>();
  private readonly typedBodies = new TypedBodies();

  constructor(
    private readonly options: UpdateOptions,
    private readonly watcher: FolderWatcher,
  ) {}

  async wait(): Promise<void> {
    for (let isNews = false; !isNews;) {
      for (const path of await this.watcher.next()) {
        if (this.isAsWritten(path)) continue;
        // A folder that holds no file yet is in no listing.
        if (this.watcher.stat(path)?.isDirectory() && !/(?:^|\/)(?:\.git|node_modules)$/.test(path))
          this.newFolders.add(path);
        this.written.delete(path);
        this.touched.add(path);
        isNews = true;
      }
    }
  }

  private isAsWritten(path: string): boolean {
    try {
      return this.written.get(path)?.equals(readFileSync(join(this.watcher.root, path))) ?? false;
    } catch {
      return false;
    }
  }

  async run(workTree: WorkTree): Promise<RunResult> {
    const { docs } = workTree;
    const paths = docs.snapshot.list();
    const folders = new Set(
      [...new Set(paths.map(folderOf))].flatMap((folder) => [folder, ...foldersAbove(folder)]),
    );
    this.watcher.watchOnly(new Set(["", ...folders, ...this.newFolders]));

    const former = this.baseline?.paths ?? paths;
    const cameOrWent = [
      ...paths.filter((path) => !holds(former, path)),
      ...former.filter((path) => !holds(paths, path)),
    ];
    const changed = new Set([
      ...cameOrWent,
      ...[...this.touched].flatMap((path) => [path, ...pathsBelow(paths, path)]),
    ]);
    const difference = differenceOf(changed, cameOrWent, docs.snapshot);
    const scripts = [...(this.baseline?.scripts ?? [])];
    const reconfigured =
      scripts.some(([, reads]) => reads.touchedBy(difference).length > 0) ||
      [...changed].some((path) => TOOLS.reachOf(path) ?? docs.reader.otherInputs.has(path));
    const graph = reconfigured ? undefined : this.baseline?.graph;
    // A tracked file stays listed when it is deleted, so any change may be a coming or going.
    const changes = [...changed].map((path) => ({ path, cameOrWent: true }));
    const candidates = await findCandidates(docs, graph && { graph, changes });

    const named = new Set(await pathsNamed(workTree, this.options.paths));
    const impact = new Impact({
      ...difference,
      cameOrWent: [...changed],
      reconfigures: () => !graph,
    });
    // Code whose inputs are not known runs when a file of the project changes, but not for any other.
    const isIdle = ![...changed].some((path) => holds(paths, path) || holds(former, path));
    const plan = await planSelection(workTree, {
      mode: { makesFiles: !this.options.dryRun },
      documents: candidates.documents,
      review: this.typedBodies.reviewIn(workTree),
      async selects(rendering) {
        const cause = named.has(rendering.document.source.path)
          ? await impact.causeOf(rendering)
          : undefined;
        return cause === "change" || (cause !== undefined && !isIdle);
      },
      answersFor: ({ source }) => named.has(source.path) && (!graph || changed.has(source.path)),
      audits: !graph,
    });
    const result = await writePlan(workTree, plan, this.options.dryRun);
    if (result.exitCode === 2) return result;

    for (const { after } of result.changes)
      this.written.set(after.source.path, encode(after.source));
    this.baseline = {
      graph: candidates.graphAfter(plan.statuses),
      paths,
      scripts: new Map([...scripts, ...docs.reader.scripts]),
    };
    this.touched.clear();
    this.typedBodies.remember(plan);
    return result;
  }
}
