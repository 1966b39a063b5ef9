import type { Scan } from "../../core/block.js";
import { toDiagnostic } from "../../core/diagnostic.js";
import { findMarkdownComments } from "../../formats/markdown/comments.js";
import { once } from "../../text/memo.js";
import { isMarkdown } from "../../text/paths.js";
import type { Source } from "../../text/source.js";
import type { DialectHost, Scanner } from "../dialect.js";
import { chooseFiles } from "./files.js";
import { scanWith } from "./scan.js";
import { loadToolConfig, toSettings } from "./settings.js";
import { vocabulariesFor } from "./vocabularies.js";

const NOTHING: Scan = { blocks: [] };

export function openMarkdownMagic(host: DialectHost): Scanner | Promise<Scanner> {
  return host.announced ? openAnnounced(host).catch(brokenScanner) : openOnEvidence(host);
}

async function openAnnounced(host: DialectHost): Promise<Scanner> {
  const settings = toSettings(host, await loadToolConfig(host));
  // Words that cannot be used are a fault of the config, not of each document.
  vocabulariesFor(settings, settings.file ?? "", []);
  return {
    ...(await chooseFiles(settings)),
    markers: [settings.style.opener],
    scan: (source) => scanWith(settings, source),
  };
}

/** The names of the tool's configs are common, so only a document with a block has one run. */
function openOnEvidence(host: DialectHost): Scanner {
  const defaults = toSettings(host);
  const configure = once(async () => {
    const module = await loadToolConfig(host);
    const settings = module ? toSettings(host, module) : defaults;
    return { settings, files: await chooseFiles(settings) };
  });
  return {
    claims: isMarkdown,
    async scan(source) {
      const scan = scanWith(defaults, source);
      if (scan.blocks.length === 0) return { blocks: [], advice: scan.advice };
      const { settings, files } = await configure();
      if (!files.claims(source.path)) return NOTHING;
      return settings === defaults ? scan : scanWith(settings, source);
    },
  };
}

/** The config may have set any words, so any two comments may be a block. */
function brokenScanner(error: unknown): Scanner {
  return {
    claims: isMarkdown,
    scan({ text }: Source) {
      if (findMarkdownComments(text).length < 2) return NOTHING;
      throw error;
    },
    audit: () => Promise.resolve([toDiagnostic(error)]),
  };
}
