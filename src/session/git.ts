import type { ReaderOptions } from "../config/settings-reader.js";
import { History } from "../core/history.js";
import { baseOf } from "../repository/git/changes.js";
import type { Repository } from "../repository/git/repository.js";
import type { GitObjects } from "../repository/snapshots/git-objects.js";
import { remember } from "../text/memo.js";
import { openDocs, type ConfiguredDocs } from "./discover.js";

/** A repository, with the documents of each commit opened once. */
export class Git {
  private readonly docs = new Map<string, Promise<ConfiguredDocs>>();
  private readonly histories = new Map<string, History>();

  constructor(
    readonly repository: Repository,
    readonly objects: GitObjects,
    readonly readerOptions: ReaderOptions,
  ) {}

  docsAt(commit: string): Promise<ConfiguredDocs> {
    return remember(this.docs, commit, () =>
      openDocs(this.objects.commit(commit), this.readerOptions),
    );
  }

  /** It takes no file for renamed since. The default is HEAD. */
  historyAt(commit = baseOf(this.repository)): History {
    return remember(this.histories, commit, () => new History(() => this.docsAt(commit)));
  }
}
