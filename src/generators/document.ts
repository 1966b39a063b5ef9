import type { RenderContext } from "../core/block.js";
import { withoutFrontMatter } from "../formats/markdown/front-matter.js";
import { rebaseLinks } from "../formats/markdown/links.js";
import { trimEdges } from "../text/lines.js";

/** Another Markdown file, as it has to read in the page that includes it. */
export async function readDocument(context: RenderContext, path: string): Promise<string> {
  return trimEdges(rebaseLinks(withoutFrontMatter(await context.read(path)), path, context.path));
}
