/** What a generator gives where more than one text is right. */
export interface Generated {
  readonly text: string;
  /** Forms of it that stored documents have, and that need no rewrite. */
  readonly alsoInSync?: readonly string[];
}
