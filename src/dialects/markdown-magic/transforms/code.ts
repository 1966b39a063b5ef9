import { fenced } from "../../../formats/markdown/code.js";

import { readLines } from "../../../generators/code.js";
import type { LineRange, RangeSyntax } from "../../../text/line-ranges.js";
import { trimEdges } from "../../../text/lines.js";
import { extensionOf, nameOf } from "../../../text/paths.js";
import type { Call, Output } from "../call.js";
import { withNotice } from "../notices.js";
import { badOption, listOption, textOption } from "../options.js";
import { cutSnippet, followSnippets } from "./code-snippets.js";
import { fetchOrKeep, pathOfUrl } from "./remote.js";
import { sourcePath } from "./source-path.js";

/** The tool's own manual has it in live tags, so the tool lets it be missing. */
const SAMPLE_PATH = "./relative/path/to/code.js";

const LINES: RangeSyntax = {
  pattern: /\blines\s*[=:]\W*\d+\W+\d+/,
  spell: ({ first, last }) => `lines=${first}-${last}`,
};

export async function code(call: Call): Promise<Output> {
  const { options, profile } = call;
  const src = textOption(options, "src");
  if (src === undefined) throw badOption("CODE has no `src`", "src=./example.js");
  const isModern = profile.generation === "modern";
  if (isModern && src === SAMPLE_PATH && (await isAbsent(call, src))) return "";

  const url = await urlOf(call, src);
  const text = await (url === undefined ? readLocal(call, src) : readRemote(call, url));
  if (text === undefined) return undefined;

  const syntax =
    url === undefined
      ? (textOption(options, "syntax") ?? extensionAsWritten(src))
      : extensionAsWritten(pathOfUrl(url));
  const language = profile.lowersLanguage ? syntax.toLowerCase() : syntax;
  const snippet = trimEdges(isModern ? cutSnippet(text, src, language, options) : text);
  const header = textOption(options, "header");
  const shown = header === undefined ? snippet : `${header}\n${snippet}`;
  return withNotice(fence(shown, language), profile, "code snippet", src);
}

/** The tool writes three backticks, which only a line that starts with as many can cut short. */
function fence(text: string, language: string): string {
  if (/^[ \t]*```/m.test(text)) return fenced(text, language);
  return fenced("", language).replace("\n", () => `\n${text}`);
}

function extensionAsWritten(path: string): string {
  const name = nameOf(path);
  return name.slice(name.length - extensionOf(name).length);
}

async function isAbsent(call: Call, src: string): Promise<boolean> {
  return (await call.context.readIfPresent(sourcePath(call, src))) === undefined;
}

/** From version 3, `example.com/a.js` is a URL. A folder of that name comes first. */
async function urlOf(call: Call, src: string): Promise<string | undefined> {
  if (/^https?:\/\//i.test(src)) return src;
  const host = /^[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}(?=\/)/i.exec(src)?.[0];
  if (host === undefined || call.profile.generation === "classic") return undefined;
  const isLocal =
    !(await isAbsent(call, src)) || call.context.list(sourcePath(call, host)).length > 0;
  return isLocal ? undefined : `https://${src}`;
}

async function readLocal(call: Call, src: string): Promise<string> {
  const path = sourcePath(call, src);
  const range = lineRange(call);
  if (!range) {
    const text = await call.context.read(path);
    followSnippets(call, path, text);
    return text;
  }
  return (await readLines(call.context, path, range, LINES)).join("\n");
}

async function readRemote(call: Call, url: string): Promise<string | undefined> {
  const { first = 1, last = Infinity } = lineRange(call) ?? {};
  return (await fetchOrKeep(call, url))
    ?.split("\n")
    .slice(first - 1, last)
    .join("\n");
}

/** A lone number, or a range that runs backwards, means the whole file. */
function lineRange({ options }: Call): LineRange | undefined {
  const written = listOption(options, "lines").join("-");
  const [, first, last] = /^\[?(\d+) *- *(\d+)\]?$/.exec(written) ?? [];
  const range = { first: Math.max(1, Number(first)), last: Number(last) };
  return range.first <= range.last ? range : undefined;
}
