import { Problem } from "../../../core/diagnostic.js";
import { fetchText } from "../../../generators/remote/text.js";
import type { Call, Output } from "../call.js";
import { badOption, textOption } from "../options.js";
import { shapeMarkdown } from "./markdown-options.js";
import { isMarkdownName } from "./source-path.js";

export async function remote(call: Call): Promise<Output> {
  const { options, profile } = call;
  const isModern = profile.generation === "modern";
  const url = textOption(options, "url") ?? (isModern ? textOption(options, "src") : undefined);
  if (url === undefined) throw badOption("REMOTE has no `url`", "url=https://example.com/a.md");
  const text = await fetchOrKeep(call, url);
  return text && isModern && isMarkdownName(pathOfUrl(url)) ? shapeMarkdown(text, url, call) : text;
}

export function pathOfUrl(url: string): string {
  return url.slice(0, url.search(/[?#]|$/));
}

/** Undefined if the block is to keep its body. */
export async function fetchOrKeep(call: Call, url: string): Promise<string | undefined> {
  const { context, document, profile } = call;
  try {
    return await fetchText(context, url);
  } catch (error) {
    const { failOnMissingRemote = profile.generation === "modern" } = document.settings.values;
    if (failOnMissingRemote || !(error instanceof Problem) || error.finding.code !== "bad-reply")
      throw error;
    context.warn({ ...error.finding, message: `${error.message}, so the block keeps its text` });
    return undefined;
  }
}
