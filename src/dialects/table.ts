import { KnownTools } from "../config/tools.js";
import { extensionOf, isMarkdown } from "../text/paths.js";
import type { Dialect } from "./dialect.js";
import { DOCTOC } from "./doctoc/index.js";
import { EMBEDME } from "./embedme/index.js";
import { MARKDOWN_MAGIC } from "./markdown-magic/index.js";
import { MARKDOWN_TOC } from "./markdown-toc/index.js";
import { MDAT } from "./mdat/index.js";
import { MDT } from "./mdt/index.js";
import { REVISE } from "./revise/index.js";

export const DIALECTS: readonly Dialect[] = [
  MDT,
  MARKDOWN_MAGIC,
  MDAT,
  REVISE,
  DOCTOC,
  MARKDOWN_TOC,
  EMBEDME,
];

export const TOOLS = new KnownTools(DIALECTS);

export function isSearchedByDefault(path: string): boolean {
  return isMarkdown(path) || DIALECTS.some((one) => one.extensions?.includes(extensionOf(path)));
}

export function mayHoldProviders(path: string): boolean {
  return DIALECTS.some((one) => one.mayHoldProviders?.(path));
}
