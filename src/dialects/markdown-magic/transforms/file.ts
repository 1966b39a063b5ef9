import { trimEdges } from "../../../text/lines.js";
import type { Call, Output } from "../call.js";
import { withNotice } from "../notices.js";
import { textOption } from "../options.js";
import { isMarkdownName, sourcePath } from "./source-path.js";

/** The tool's own manual has it in live tags, so the tool lets it be missing. */
const SAMPLE_PATH = "./path/to/file";

export async function file(call: Call): Promise<Output> {
  const { context, options, profile } = call;
  const src = textOption(options, "src");
  if (src === undefined) return "";
  const path = sourcePath(call, src);
  if (profile.generation === "classic") {
    return withNotice(trimEdges(await context.read(path)), profile, "content", src);
  }
  if (src === SAMPLE_PATH && (await context.readIfPresent(path)) === undefined) return "";

  const text = isMarkdownName(path)
    ? await (await import("./markdown-options.js")).readMarkdown(call, path)
    : trimEdges(await context.read(path));
  return (
    (textOption(options, "textBefore") ?? "") + text + (textOption(options, "textAfter") ?? "")
  );
}
