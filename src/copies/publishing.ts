// What site generators and rustdoc read from a page, where a comment is not as idle as on GitHub.
import type { Snapshot } from "../core/snapshot.js";
import { isMdx } from "../formats/markdown/comments.js";
import { findFrontMatter } from "../formats/markdown/front-matter.js";
import { findSites, siteOf, type Site } from "../session/following/links/sites.js";
import { extensionOf } from "../text/paths.js";
import type { Source } from "../text/source.js";

export class Publishing {
  private constructor(
    private readonly sites: readonly Site[],
    private readonly hasRust: boolean,
  ) {}

  static async of(snapshot: Snapshot): Promise<Publishing> {
    const hasRust = snapshot.list().some((path) => extensionOf(path) === "rs");
    return new Publishing(await findSites(snapshot), hasRust);
  }

  isOnSite(path: string): boolean {
    return siteOf(path, this.sites) !== undefined;
  }

  /** Whether a tag above the page's first paragraph would be taken for its summary. */
  takesSummary(source: Source, hasTitle: boolean): boolean {
    // A macro can build the path of a doc comment, so any page may be one.
    if (this.hasRust && !hasTitle) return true;
    // Docusaurus passes over HTML comments, but not over those of MDX. Its pages may be anywhere.
    return (
      isMdx(source) &&
      this.sites.some(({ config }) => config.includes("docusaurus.config")) &&
      !/^description:/m.test(findFrontMatter(source.text)?.yaml ?? "")
    );
  }

  /** MkDocs makes a paragraph of a comment in a list item or a quote. */
  showsNestedComments(path: string): boolean {
    return /mkdocs\.ya?ml$/.test(siteOf(path, this.sites)?.config ?? "");
  }
}
