import { bodyOf, extentOf, type LocatedBlock } from "../../core/document.js";
import { fixOf, type Rendering } from "../../core/policy.js";
import { readWrittenBodies } from "../../repository/cache/written-bodies.js";
import { baseOf } from "../../repository/git/changes.js";
import { recordedResolutions } from "../../repository/git/conflicts.js";
import { commitOf, commitsComingIn, readSituation } from "../../repository/git/situation.js";
import { Git } from "../../session/git.js";
import { isEmptyBody } from "../../session/respelling.js";
import { once } from "../../text/memo.js";
import { slice, sourceFromBytes } from "../../text/source.js";

// The commits that the two sides of a conflict come from, where there are such.

interface Origin {
  readonly commit: string;
  /** A stash is soon dropped, and what it alone holds is then lost. */
  readonly isStash: boolean;
}

export class Sides {
  private constructor(
    private readonly origins: readonly Origin[],
    private readonly git: Git,
    /** Whether both sides are committed, whatever they hold. */
    private readonly areCommitted: boolean,
    private readonly isWritten: (body: string) => boolean,
    private readonly resolutions: () => readonly string[],
  ) {}

  static async of(git: Git): Promise<Sides> {
    const { repository } = git;
    const { concluding } = readSituation(repository, repository.env);
    const stash = concluding ? undefined : await commitOf(repository, "refs/stash");
    const commits = [
      baseOf(repository),
      ...(await commitsComingIn(repository, repository.env)),
      ...(stash ? [stash] : []),
    ];
    const origins = commits.map((commit) => ({ commit, isStash: commit === stash }));
    const resolutions = once(() =>
      recordedResolutions(repository).flatMap((bytes) => sourceFromBytes("", bytes)?.text ?? []),
    );
    return new Sides(origins, git, concluding, readWrittenBodies(repository.gitDir), resolutions);
  }

  /** Whether a body is empty, is one that we wrote, or is one that rerere keeps. */
  isOnRecord(located: LocatedBlock): boolean {
    const body = bodyOf(located);
    const whole = slice(located.document.source.text, extentOf(located.block));
    return (
      isEmptyBody(body) ||
      this.isWritten(body) ||
      this.resolutions().some((text) => text.includes(whole))
    );
  }

  /** A block of one side's version of a file, as it renders in the commit that has that version. */
  async render(
    located: LocatedBlock,
    version: Buffer,
  ): Promise<(Rendering & Pick<Origin, "isStash">) | undefined> {
    for (const { commit, isStash } of this.origins) {
      const entry = await this.git.objects.commit(commit).read(located.document.source.path);
      const rendering =
        entry?.kind === "file" &&
        entry.bytes.equals(version) &&
        (await this.git.historyAt(commit).render(located));
      if (rendering) return { ...rendering, isStash };
    }
    return undefined;
  }

  /** Whether a body may be a hand edit that no commit holds, as after `git checkout --merge`. */
  async mayBeUnsaved(located: LocatedBlock, version: Buffer): Promise<boolean> {
    if (this.areCommitted || this.isWritten(bodyOf(located))) return false;
    const rendering = await this.render(located, version);
    return (
      !rendering ||
      (rendering.isStash &&
        (rendering.result.kind !== "rendered" || fixOf(rendering) !== undefined))
    );
  }
}
