import type { Block, Provider, Scan } from "../../core/block.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { findMarkdownComments, isMdx } from "../../formats/markdown/comments.js";
import { markdownPlacements, sourcePlacements } from "../../formats/placement/placement.js";
import { isMarkdown } from "../../text/paths.js";
import { placeAt, type Source } from "../../text/source.js";
import type { DialectHost, Scanner } from "../dialect.js";
import { isBuiltIn, signatureOf } from "./built-in-names.js";
import { ProjectData } from "./data.js";
import { isTemplate } from "./file-names.js";
import { nativeFiles } from "./files.js";
import { pairTags, type Pair } from "./pairs.js";
import { TemplateRenderer } from "./providers.js";
import { renderBlock, type NativeProject } from "./render.js";
import { findSourceComments } from "./source-comments.js";
import { tagFault } from "./transformers.js";

const MAY_HOLD_TAGS = /(?:<!--|\{\/\*)[\s-]*[{=@~]/;

export async function openMdt(host: DialectHost): Promise<Scanner> {
  const { config, reader } = host;
  const data = new ProjectData(host);
  const project = { config, data, templates: new TemplateRenderer(data, reader.trusted) };
  return {
    ...(await nativeFiles(config)),
    holdsProviders: isTemplate,
    scan: (source) => (MAY_HOLD_TAGS.test(source.text) ? scan(source, project) : { blocks: [] }),
    audit: () => data.audit(),
  };
}

function scan(source: Source, project: NativeProject): Scan {
  const { exclude } = project.config;
  const template = isTemplate(source.path);
  const kind = {
    isTemplate: template,
    isMarkdown: template || isMarkdown(source.path),
    isUnderMdt: project.config.mdtFile !== undefined,
  };
  const comments = kind.isMarkdown
    ? findMarkdownComments(source.text, { mdx: isMdx(source) })
    : findSourceComments(source.text, exclude?.markdownCodeblocks);
  const { pairs, diagnostics, advice } = pairTags(source, comments, kind);

  const blocks: Block[] = [];
  const providers: Provider[] = [];
  const faults: Diagnostic[] = [];
  const consumers: Pair[] = [];
  const placementOf = kind.isMarkdown
    ? markdownPlacements(source)
    : sourcePlacements(source, consumers);
  for (const pair of pairs) {
    const { tag, name, open, body, close } = pair;
    if (tag.kind === "provider") {
      const malformed = pair.fault ?? tagFault(tag);
      const fault = malformed && { ...malformed, place: placeAt(source, open.start) };
      // The first release did not read names with a hyphen, so it passed their duplicates.
      const onlyWarns = name.includes("-");
      providers.push({ name, open, body, close, parameters: tag.args, fault, onlyWarns });
      if (fault) faults.push({ ...fault, severity: "error" });
    } else if (!exclude?.blocks?.includes(name)) {
      const isConsumer = tag.kind === "consumer";
      consumers.push(pair);
      blocks.push({
        dialect: "mdt",
        name,
        open,
        body,
        close,
        provider: isConsumer ? name : undefined,
        order: isConsumer && isBuiltIn(name) ? signatureOf(name).order : undefined,
        render: (context) =>
          renderBlock(context, project, { source, pair, placement: placementOf(pair) }),
      });
    }
  }
  return { blocks, providers, diagnostics: [...diagnostics, ...faults], advice };
}
