import { withWorkTree, type WorkTreeOptions } from "../session/work-tree.js";
import { remember } from "../text/memo.js";
import { asIfSaved, openBelow, type OpenFile } from "./open-files.js";
import type { Scene } from "./view.js";

/**
 * The time between two changes. An editor asks half a dozen things after each, and they share the
 * work trees, which stay open until the round has ended and its last request is answered.
 */
export class Round {
  private readonly scenes = new Map<string, Promise<Scene>>();
  private readonly closers: (() => void)[] = [];
  private users = 0;
  private idleTimer: NodeJS.Timeout | undefined;
  isOver = false;

  constructor(
    private readonly options: WorkTreeOptions,
    private readonly files: readonly OpenFile[],
    /** How long it waits for a further request. */
    private readonly idleMs: number,
  ) {}

  async use<T>(work: (round: Round) => Promise<T>): Promise<T> {
    this.users++;
    clearTimeout(this.idleTimer);
    try {
      return await work(this);
    } finally {
      if (--this.users === 0) this.rest();
    }
  }

  /** Only for the work of `use`. */
  sceneAt(cwd: string): Promise<Scene> {
    return remember(this.scenes, cwd, () => this.open(cwd));
  }

  end(): void {
    this.isOver = true;
    if (this.users === 0) for (const close of this.closers) close();
  }

  private rest(): void {
    if (this.isOver || this.idleMs === 0) this.end();
    else this.idleTimer = setTimeout(this.end.bind(this), this.idleMs);
  }

  private open(cwd: string): Promise<Scene> {
    let open: Scene["open"] = new Map();
    const unsaved: WorkTreeOptions["unsaved"] = (files) => {
      open = openBelow(files.root, this.files);
      return asIfSaved(files, open);
    };
    return new Promise((resolve, reject) => {
      withWorkTree({ ...this.options, cwd, unsaved }, (workTree) => {
        resolve({ workTree, open });
        return new Promise<void>((close) => this.closers.push(close));
      }).catch(reject);
    });
  }
}
