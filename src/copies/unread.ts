import type { Diagnostic } from "../core/diagnostic.js";
import { extensionOf, isMarkdown } from "../text/paths.js";
import { listed } from "../text/wording.js";
import { isRecord, isSecondHand } from "./left-out.js";

const OTHER_FORMATS = new Set(
  "rst rest adoc asciidoc org textile rdoc pod mediawiki ipynb qmd rmd mdoc typ".split(" "),
);

/** A warning if most of the pages among `paths` are not Markdown. */
export function unreadPages(paths: readonly string[]): Diagnostic[] {
  const isUnread = (path: string): boolean => OTHER_FORMATS.has(extensionOf(path));
  const pages = paths.filter(
    (path) => (isMarkdown(path) || isUnread(path)) && !isSecondHand(path) && !isRecord(path),
  );
  const unread = pages.filter(isUnread);
  if (unread.length * 2 <= pages.length) return [];
  const endings = listed([...new Set(unread.map((path) => `.${extensionOf(path)}`))]);
  return [
    {
      severity: "warning",
      code: "unread-pages",
      message: `most pages here are ${endings} (${unread.length} of ${pages.length}), and \`suggest\` reads only Markdown`,
      remedy: "Look for copies in those yourself, or use their own format's includes.",
    },
  ];
}
