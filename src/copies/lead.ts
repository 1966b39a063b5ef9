// The top of a page, where its title and summary are read. No tag may stand there.
import { textIn, weightOf, type Excerpt } from "./copy.js";

type Part = Excerpt & { readonly level: number };

const IMPORT =
  /^(?:import\s+(?:["']|[\w$*{][^"';]*?\sfrom\s*["'])|export\s+(?:const|let|default|function|async|class|\{|\*))/m;
const FENCE = /^(?:```|~~~)/;
/** Front matter in TOML, or as bare `Key: value` lines. */
const METADATA = /^(?:\+\+\+\n[^]*?\n\+\+\+|(?:[\w-]+: .*\n)+(?=\n))/;

/** Whether it is JavaScript for MDX, which pages named `.md` hold too. */
export function isScriptPiece(piece: Excerpt): boolean {
  const text = textIn(piece);
  return /^`+mdx-code-block/.test(text) || (!/```|~~~/.test(text) && IMPORT.test(text));
}

const hasWords = (piece: Excerpt): boolean => weightOf(textIn(piece).replace(/^:::.*/gm, "")) > 0;

/** The offset at which the lead ends. `takesSummary` is told whether the page has a title. */
export function leadEndOf(
  text: string,
  pieces: readonly Part[],
  takesSummary: (hasTitle: boolean) => boolean,
): number {
  const metadataEnd = METADATA.exec(text)?.[0].length ?? 0;
  const isShown = (piece: Part): boolean => piece.end > metadataEnd && !isScriptPiece(piece);
  const isCode = (piece: Part): boolean => FENCE.test(textIn(piece));
  const levelOf = (piece: Part): number =>
    piece.level || Number(!isCode(piece) && /<h1[\s>]/i.test(textIn(piece)));

  const heading = pieces.find((piece) => isShown(piece) && levelOf(piece) > 0);
  const title =
    heading && (levelOf(heading) === 1 || heading === pieces.find(isShown)) ? heading : undefined;
  const summary = takesSummary(title !== undefined)
    ? pieces.find(
        (piece) => isShown(piece) && levelOf(piece) === 0 && !isCode(piece) && hasWords(piece),
      )
    : undefined;
  return Math.max(metadataEnd, title?.end ?? 0, summary?.end ?? 0);
}
