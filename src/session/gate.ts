// The project's own code reads the work tree, where the drafts are. Whatever stages or judges its
// result asks here first whether it saw only what is being committed.
import type { SettingsReader } from "../config/settings-reader.js";
import { mayReadAnything, type ProjectCode } from "../core/block.js";
import { bodyOf } from "../core/document.js";
import { inputsAmong } from "../core/impact.js";
import type { Rendering } from "../core/policy.js";
import type { Reads } from "../core/reads.js";
import { isInSubmodule } from "../core/snapshot.js";
import type { WorkTreeComparison } from "../repository/snapshots/comparison.js";
import { folderOf, inFolder, nameOf } from "../text/paths.js";

/** Code that cannot be shown to have seen only the snapshot. */
export interface Doubt {
  readonly code: ProjectCode;
  /** Where the work tree differs. */
  readonly paths: readonly string[];
}

/** A block's text before and after a render. */
interface Texts {
  readonly stored: string;
  readonly rendered: string;
}

export class Gate {
  /** `comparison` tells how the work tree differs from what is being committed. */
  constructor(
    readonly comparison: WorkTreeComparison,
    private readonly reader: SettingsReader,
  ) {}

  /** The commands, the plugins and the script configs that a render comes from. */
  codeBehind(rendering: Rendering): ProjectCode[] {
    return [...rendering.trace.code, ...this.reader.codeFor(rendering)];
  }

  /** The code behind a render that may have read a draft. Empty if the render is safe to stage. */
  async doubtsAbout(rendering: Rendering, all = this.codeBehind(rendering)): Promise<Doubt[]> {
    const { result } = rendering;
    const texts = {
      stored: bodyOf(rendering),
      rendered: result.kind === "rendered" ? result.body : "",
    };
    const doubts = [];
    for (const code of all) {
      const recorded = code.reads ? await this.draftsAmong(code.reads, texts) : [];
      const paths = [...new Set([...recorded, ...(await this.draftsInReach(code))])];
      if (paths.length > 0) doubts.push({ code, paths });
    }
    return doubts;
  }

  /** The paths that watched code read or listed, and that differ from the snapshot. */
  async draftsAmong(reads: Reads, texts?: Texts): Promise<string[]> {
    const { comparison } = this;
    const { snapshot } = comparison;
    const drafts: (readonly string[])[] = [];
    for (const path of reads.files) {
      if (await comparison.hasSameFile(path)) continue;
      // An ignored file that the code asks for by name is its own choice, as build output is.
      const cameByListing = reads.opened.has(path) && reads.wasListed(path);
      const isDraft =
        (await snapshot.read(path)) !== undefined ||
        (cameByListing && !isInSubmodule(snapshot.list(), path));
      drafts.push(isDraft ? [path] : await comparison.differencesAt(path));
    }
    for (const path of reads.lockFiles) {
      if ((await snapshot.read(path)) && !(await comparison.hasSameFile(path))) drafts.push([path]);
    }
    for (const path of reads.probes) {
      if (comparison.isOnDisk(path) === comparison.isInSnapshot(path)) continue;
      drafts.push(comparison.isOnDisk(path) ? await comparison.differencesAt(path) : [path]);
    }
    drafts.push(await this.draftsListed(reads, texts));
    return [...new Set(drafts.flat())];
  }

  private async draftsListed({ listings, trees }: Reads, texts?: Texts): Promise<string[]> {
    const folders = [
      ...Array.from(listings, (folder) => this.comparison.compareFolder(folder, false)),
      ...Array.from(trees, (folder) => this.comparison.compareFolder(folder, true)),
    ];
    const drafts = folders.flatMap(({ onlyInSnapshot }) => onlyInSnapshot);
    const extras = folders.flatMap(({ onlyOnDisk }) => onlyOnDisk);
    if (extras.length === 0) return drafts;
    const tracked = new Set(folders.flatMap(({ shared }) => shared).flatMap(spellingsOf));
    const isNamed = (path: string): boolean =>
      spellingsOf(path).some((name) => !tracked.has(name) && !!texts && gains(texts, name));
    for (const path of extras)
      drafts.push(...(isNamed(path) ? [path] : await this.comparison.differencesAt(path)));
    return drafts;
  }

  /** What git reports under the declared inputs, or with no known inputs, anywhere. */
  private async draftsInReach(code: ProjectCode): Promise<readonly string[]> {
    if (mayReadAnything(code)) return this.comparison.differences();
    if (!code.inputs?.patterns.length) return [];
    return inputsAmong(code, await this.comparison.differences());
  }
}

/** How a text may name an entry of a listing: with its folder, alone, or less its extension. */
function spellingsOf(path: string): string[] {
  const name = nameOf(path);
  return [inFolder(nameOf(folderOf(path)), name), name, name.replace(/(?<=.)\.[^.]*$/, "")];
}

/** Whether the new text mentions a name, as a word, more often than the stored text does. */
function gains({ stored, rendered }: Texts, name: string): boolean {
  const countIn = (text: string): number => {
    const parts = text.toLowerCase().replaceAll("\\", "").split(name.toLowerCase());
    const isJoined = (at: number): boolean =>
      /[\p{L}\p{N}]/u.test(`${parts[at]?.at(-1) ?? ""}${parts[at + 1]?.[0] ?? ""}`);
    return parts.slice(1).filter((_part, at) => !isJoined(at)).length;
  };
  return countIn(rendered) > countIn(stored);
}
