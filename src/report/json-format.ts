// What `--format json` prints and the API returns. Later releases may add fields, and remove none.

// #region format
export interface Diagnostic {
  readonly severity: "error" | "blocker" | "warning" | "note";
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  readonly detail?: string;
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A block, and the place of its opening tag. */
export interface BlockReference {
  readonly dialect: string;
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface FileChange {
  readonly path: string;
  /** The stale blocks. */
  readonly blocks: readonly BlockReference[];
  readonly diff: string;
}

export interface Envelope {
  readonly version: 1;
  readonly exitCode: 0 | 1 | 2;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Report extends Envelope {
  /** How many blocks were checked. */
  readonly checked: number;
  /** How many more could not be rendered, and keep their text. */
  readonly notChecked: number;
  readonly notCheckedBlocks: readonly BlockReference[];
  /** Where the changes went. */
  readonly applied: "nowhere" | "work-tree" | "index" | "copies";
  readonly changes: readonly FileChange[];
}
// #endregion
