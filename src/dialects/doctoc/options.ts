/** The default comes first. */
export const SITES = ["github", "gitlab", "bitbucket", "ghost", "nodejs"] as const;

export type Site = (typeof SITES)[number];

/** Which headings are listed. */
export interface Levels {
  readonly minlevel?: number;
  readonly maxlevel?: number;
  readonly all?: boolean;
}

/** What the config and a command say. Each key is one of doctoc's flags. */
export interface Options extends Levels {
  readonly site?: Site;
  readonly title?: string;
  readonly notitle?: boolean;
  readonly entryprefix?: string;
  readonly mintocitems?: number;
  readonly documentLinesMin?: number;
  readonly tocHeaderContent?: string;
  readonly tocFooterContent?: string;
  readonly tocTitlePaddingBefore?: number;
  readonly tocItemsIndentationWidth?: number;
}
