import { AFTER_CONTENT, type Block, type RenderContext } from "../../core/block.js";
import { isMdx } from "../../formats/markdown/comments.js";
import { isMarkdown } from "../../text/paths.js";
import type { Scanner, ScannerHost } from "../dialect.js";
import type { Options } from "./options.js";
import { findPair } from "./tags.js";

export function openDoctoc(host: ScannerHost): Scanner {
  const { settings, reader } = host;

  async function render(context: RenderContext, mdx: boolean): ReturnType<Block["render"]> {
    const command = (await host.commands()).findLast((one) => one.names(context.path));
    // The config's keys have been checked against the schema, and a command's are read by it.
    const given = { ...command?.options(), ...settings } as Options;
    const options =
      settings?.title === undefined ? given : { ...given, notitle: settings.notitle === true };
    const version =
      settings?.version ?? command?.version ?? reader.toolVersion(context.path, "doctoc");
    const { renderToc } = await import("./render.js");
    return renderToc(context, { options, version, mdx, isNamed: command !== undefined });
  }

  return {
    claims: isMarkdown,
    scan(source) {
      const mdx = isMdx(source);
      const pair = findPair(source.text, mdx);
      if (!pair) return { blocks: [] };
      const block: Block = {
        ...pair,
        name: "toc",
        dialect: "doctoc",
        order: AFTER_CONTENT,
        unconfigured: settings === undefined,
        render: (context) => render(context, mdx),
      };
      return { blocks: [block] };
    },
  };
}
