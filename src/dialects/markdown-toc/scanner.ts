import { AFTER_CONTENT, type Block, type Scan } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import { isMdx } from "../../formats/markdown/comments.js";
import { isMarkdown } from "../../text/paths.js";
import { placeAt, type Source, type Span } from "../../text/source.js";
import type { Scanner, ScannerHost } from "../dialect.js";
import { spansOf } from "../pairing.js";
import type { Options } from "./entries.js";
import { CLOSING_TAG, findTags } from "./tags.js";

export function openMarkdownToc(host: ScannerHost): Scanner {
  return { claims: isMarkdown, scan: (source) => scan(source, host) };
}

async function scan(source: Source, host: ScannerHost): Promise<Scan> {
  const { settings } = host;
  const mdx = isMdx(source);
  const { pairs, lone, isOclifs } = findTags(source.text, mdx);
  if (pairs.length + lone.length === 0) return { blocks: [] };
  const command = (await host.commands()).findLast((one) => one.names(source.path));
  const isChosen = command !== undefined || settings?.files !== undefined;
  // To mdat, a lone tag is its own placeholder.
  const bare = isChosen && !host.isAnnounced("mdat") ? lone : [];
  const [first, second] = [...pairs, ...bare.map((tag) => [tag] as const)];
  if (!first || (isOclifs && !isChosen)) return { blocks: [] };

  const [opening, closing] = first;
  const block: Block = {
    ...spansOf(opening, closing),
    name: "toc",
    dialect: "markdown-toc",
    order: AFTER_CONTENT,
    missingClose: closing ? undefined : CLOSING_TAG,
    unconfigured: settings === undefined,
    async render(context) {
      if (second) throw secondList(source, second[0]);
      // The config's keys have been checked against the schema, and a command's are read by it.
      const options = { ...command?.options(), ...settings } as Options;
      const { renderToc } = await import("./render.js");
      return renderToc(context, { options, mdx, isNamed: command !== undefined });
    },
  };
  return { blocks: [block] };
}

function secondList(source: Source, { start }: Span): Problem {
  return new Problem({
    code: "second-toc",
    message: "this is a second table of contents, and markdown-toc allows one in a file",
    remedy: "Remove one of the two, or put an example of the tags in a fence.",
    place: placeAt(source, start),
  });
}
