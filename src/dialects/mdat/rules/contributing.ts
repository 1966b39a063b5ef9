import { findHeadings } from "../../../formats/markdown/headings.js";
import { destination, link } from "../../../formats/markdown/writing.js";
import type { Output, RuleCall } from "../call.js";
import { issuesOf } from "../generators/package-fields.js";
import { missingMetadata, readManifest } from "../metadata.js";

const ISSUES_LINK = /(?<=\[Issues\]\()(?:<[^<>\n]*>|(?:\\.|[^\s()\\])*)/;

export async function contributing(call: RuleCall): Promise<Output> {
  const url = issuesOf(await readManifest(call));
  if (url === undefined) {
    throw missingMetadata(
      "package.json does not say where issues go",
      "Add `bugs`, or a `repository` on GitHub, to package.json.",
    );
  }
  const wording = call.setup.profile.keepsWording ? wordingOf(call) : "";
  if (linksTo(wording, url)) return call.inCompound ? [{ type: "kept", text: wording }] : undefined;
  if (ISSUES_LINK.test(wording)) {
    return [{ type: "kept", text: wording.replace(ISSUES_LINK, () => destination(url)) }];
  }
  return ["## Contributing", `${link("Issues", url)} and pull requests are welcome.`];
}

/** In a footer, the licence is another rule's part. */
function wordingOf({ stored, inCompound }: RuleCall): string {
  const content = stored();
  if (!inCompound) return content;
  const licence = findHeadings(content).find(
    ({ level, text }) => level === 2 && text === "License",
  );
  return content.slice(0, licence?.start).trimEnd();
}

/** Whether the text has an inline link, an autolink or a definition with this address. */
function linksTo(text: string, url: string): boolean {
  return [url, destination(url)].some((spelling) =>
    [`](${spelling})`, `](${spelling} `, `<${spelling}>`, `]: ${spelling}\n`].some((form) =>
      `${text}\n`.includes(form),
    ),
  );
}
