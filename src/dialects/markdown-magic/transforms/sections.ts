// The `sections` and `headings` options.
import { Problem } from "../../../core/diagnostic.js";
import type { Table } from "../../../formats/data/values.js";
import { findHeadings, textUnder } from "../../../formats/markdown/headings.js";
import { followRename, type Parts } from "../../../generators/renamed-parts.js";
import { forRecentTexts } from "../../../text/memo.js";
import { didYouMean } from "../../../text/nearest.js";
import { slice, type Span } from "../../../text/source.js";
import type { Call } from "../call.js";
import { listOption } from "../options.js";

export interface Selection {
  /** In order. Sections that overlap or touch are one span. */
  readonly spans: readonly Span[];
  /** The names that no heading has, and the headings that there are. */
  readonly missing: readonly string[];
  readonly titles: readonly string[];
}

function comparable(title: string): string {
  return title
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/[`*_~]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

const outlineOf = forRecentTexts((text) =>
  findHeadings(text)
    .filter(({ style, nested }) => style === "atx" && !nested)
    .map((heading) => ({ ...heading, key: comparable(heading.text) })),
);

/** Undefined if the tag asks for the whole text. */
export function chosenSections(text: string, { options, profile }: Call): Selection | undefined {
  const names = namesIn(options);
  const levels = ["heading", "headings"].flatMap((key) => listOption(options, key)).map(Number);
  if (!profile.selectsSections || names.length + levels.length === 0) return undefined;

  const wanted = new Set(names.map(comparable));
  const headings = outlineOf(text);
  const spans: { start: number; end: number }[] = [];
  let openLevel = 0;
  for (const { start, level, key } of headings) {
    if (openLevel > 0 && level > openLevel) continue;
    const last = openLevel > 0 ? spans.at(-1) : undefined;
    const isChosen = wanted.has(key) || levels.includes(level);
    if (isChosen && !last) spans.push({ start, end: text.length });
    else if (!isChosen && last) last.end = start;
    openLevel = isChosen ? level : 0;
  }

  const titles = headings.map((heading) => heading.text);
  const present = new Set(headings.map(({ key }) => key));
  return { spans, titles, missing: names.filter((name) => !present.has(comparable(name))) };
}

export function followSections({ context, options }: Call, path: string, text: string): void {
  for (const written of namesIn(options)) {
    const partsOf = (file: { text: string }): Parts => {
      const headings = outlineOf(file.text);
      return new Map(
        headings.map((heading) => [
          heading.key === comparable(written) ? written : heading.text,
          textUnder(heading, headings, file.text),
        ]),
      );
    };
    followRename(context, { path, text, name: written, written, partsOf });
  }
}

function namesIn(options: Table): string[] {
  return ["section", "sections"].flatMap((key) => listOption(options, key));
}

export function selectSections(text: string, origin: string, call: Call): string {
  const selection = chosenSections(text, call);
  if (!selection) return text;
  const [missing] = selection.missing;
  if (missing !== undefined && !call.options.allowMissingSections) {
    throw new Problem({
      code: "missing-section",
      message: `${origin} has no heading "${missing}"`,
      remedy: `${didYouMean(missing, selection.titles)}Name one that it has, or add \`allowMissingSections\`.`,
    });
  }
  return selection.spans.map((span) => slice(text, span).trim()).join("\n\n");
}
