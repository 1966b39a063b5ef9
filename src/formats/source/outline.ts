import { indentationOf, lineAfter, lineBefore } from "../../text/lines.js";
import { forRecentTexts, remember } from "../../text/memo.js";
import { extensionOf } from "../../text/paths.js";
import { contains, slice, splice, type Source, type Span } from "../../text/source.js";
import type { Declaration, DocSetting, Language, Outline } from "./language.js";

// The declarations of a source file. Each language loads only when a tag names one of its files.

const script = async (): Promise<Language> => (await import("./javascript.js")).JAVASCRIPT;
const python = async (): Promise<Language> => (await import("./python.js")).PYTHON;

const LANGUAGES = new Map<string, () => Promise<Language>>([
  ...["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx"].map(
    (extension) => [extension, script] as const,
  ),
  ["py", python],
  ["pyi", python],
  ["rs", async () => (await import("./rust.js")).RUST],
  ["go", async () => (await import("./go.js")).GO],
  ["java", async () => (await import("./java.js")).JAVA],
]);

export const LANGUAGE_NAMES = "JavaScript, TypeScript, Python, Rust, Go and Java";

export function hasParser(path: string): boolean {
  return LANGUAGES.has(extensionOf(path));
}

export interface ParsedFile extends Outline {
  filesIn(docs: readonly Span[]): string[];
  markdownOf(docs: readonly Span[], setting?: Partial<DocSetting>): string;
}

const parsedByExtension = new Map<string, (text: string) => Outline>();

/** Undefined for a file in another language. */
export async function parseSource({
  path,
  text,
}: {
  readonly path: string;
  readonly text: string;
}): Promise<ParsedFile | undefined> {
  const extension = extensionOf(path);
  const language = await LANGUAGES.get(extension)?.();
  if (!language) return undefined;
  const parse = remember(parsedByExtension, extension, () =>
    forRecentTexts((one): Outline => {
      try {
        return language.outline(one, extension);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        return { declarations: [], docs: [], faults: [], isTooDeep: true };
      }
    }),
  );
  const outline = parse(text);
  const textsOf = (docs: readonly Span[]): string[] => docs.map((span) => slice(text, span));
  return {
    ...outline,
    filesIn: (docs) => language.filesIn?.(textsOf(docs)) ?? [],
    markdownOf(docs, setting) {
      const valueOf = (written: string): string | undefined => {
        const name = `.${written.replace(/^#/, "").replace("#", ".")}`;
        const constant = outline.declarations.find((one) =>
          written === "" ? one.docs === docs : `.${one.name}`.endsWith(name),
        );
        return constant && /=\s*("(?:\\.|[^"\\])*"|[^\s;(]+)\s*;$/.exec(slice(text, constant))?.[1];
      };
      return language.markdownOf(textsOf(docs), {
        extension,
        included: new Map(),
        constant: valueOf,
        ...setting,
      });
    },
  };
}

/** See `Language.countErrors`. It is 0 for a file in another language. */
export async function countErrors({ path, text }: Pick<Source, "path" | "text">): Promise<number> {
  const extension = extensionOf(path);
  return (await LANGUAGES.get(extension)?.())?.countErrors(text, extension) ?? 0;
}

/** The code of some declarations as one snippet, less their doc comments. */
export function codeOf(text: string, declarations: readonly Declaration[]): string {
  const pieces = declarations.map((one, at) => {
    const margin = indentationOf(lineBefore(text, one.start));
    // A docstring is part of the body, and stays.
    const comments = one.docs.filter((span) => contains(one, span) && text[span.start] === "/");
    const cuts = comments.map(({ start, end }) => ({
      start: start - one.start,
      end: end - one.start + indentationOf(text.slice(end, one.end)).length,
      text: "",
    }));
    const comment =
      /^[,;]?[ \t]*(?:\/\/.*|\/\*.*\*\/)$/.exec(lineAfter(text, one.end).trimEnd())?.[0] ?? "";
    const lines = (splice(slice(text, one), cuts) + comment).split("\n");
    const code = lines
      .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line))
      .join("\n");
    const gap = text.slice(declarations[at - 1]?.end, one.start);
    return at === 0 ? code : (/^[ \t]*(?:\/[/*].*)?\n[ \t]*$/.test(gap) ? "\n" : "\n\n") + code;
  });
  return pieces.join("");
}
