import type { RenderContext } from "../core/block.js";
import { describePlace, Problem } from "../core/diagnostic.js";
import { resolvePath } from "../core/files.js";
import { rebaseLinks } from "../formats/markdown/links.js";
import type { Declaration, Outline } from "../formats/source/language.js";
import { codeOf, LANGUAGE_NAMES, parseSource, type ParsedFile } from "../formats/source/outline.js";
import { indentationOf, isBlank, lineBefore, withoutWhiteSpace } from "../text/lines.js";
import { didYouMean } from "../text/nearest.js";
import { folderOf, isMarkdown } from "../text/paths.js";
import { placeAt, slice, sourceFromText, splice, type Source, type Span } from "../text/source.js";
import { listed } from "../text/wording.js";
import type { Generated } from "./generated.js";
import { regionsOf } from "./regions.js";
import { cachedParts, followRename, type Parts } from "./renamed-parts.js";

// A function, a class or the like by its name, and its documentation.

/** Its code, with decorators and attributes, less its doc comment. */
export async function readDeclaration(
  context: RenderContext,
  path: string,
  name: string,
): Promise<string> {
  const { source, found } = await findNamed(context, path, name);
  context.comesFrom(placeAt(source, found[0]?.start ?? 0));
  return unlessAmbiguous(context, source, found, codeOf(source.text, found));
}

/** The doc comment of a declaration, or with no name that of the file, as Markdown. */
export async function readDocComment(
  context: RenderContext,
  path: string,
  name: string | undefined,
): Promise<Generated> {
  const { source, file, found } = await findNamed(context, path, name);
  const docs = docsOf(file, name);
  const first = docs[0]?.[0];
  if (!first) {
    throw new Problem({
      code: "missing-doc-comment",
      message: `${name === undefined ? path : `"${name}" in ${path}`} has no doc comment`,
      remedy:
        name === undefined
          ? 'Write one at its top, or name a declaration, as in {=doc:"src/a.ts#boil"}.'
          : "Write one, or remove this block.",
    });
  }
  context.comesFrom(placeAt(source, first.start), (text) => apartFromDocs(path, text, name));
  const included = new Map<string, string>();
  for (const written of docs.flatMap((spans) => file.filesIn(spans))) {
    const other = resolvePath(written, folderOf(path));
    const text = await context.read(other);
    included.set(written, isMarkdown(other) ? rebaseLinks(text, other, path) : text);
  }
  const markdown = (groupsTags: boolean): string => {
    const texts = new Set(docs.map((spans) => file.markdownOf(spans, { included, groupsTags })));
    return rebaseLinks([...texts].join("\n\n"), path, context.path);
  };
  return {
    text: unlessAmbiguous(context, source, found, markdown(false)),
    alsoInSync: [markdown(true)],
  };
}

/** The members of several `impl` blocks are no overloads. A body that shows them all stays while it is true. */
function unlessAmbiguous(
  context: RenderContext,
  source: Source,
  found: readonly Declaration[],
  text: string,
): string {
  const blocks = new Map(found.flatMap(({ impl }) => (impl ? [[impl.start, impl.name]] : [])));
  if (blocks.size < 2 || withoutWhiteSpace(context.body()).includes(withoutWhiteSpace(text)))
    return text;
  const names = [...blocks].map(([start, name]) => `${name} (line ${placeAt(source, start).line})`);
  throw new Problem({
    code: "missing-region",
    message: `"${found[0]?.name ?? ""}" fits several \`impl\` blocks of ${source.path}: ${listed(names)}`,
    remedy: "Put one of those names in the tag. If they are alike, mark a region.",
  });
}

function declarationsNamed({ declarations }: Outline, written: string): Declaration[] {
  const name = written.replaceAll("::", ".");
  return declarations.filter((one) => one.name === name || one.impl?.name === name);
}

/** Those of the file, or of each declaration of a name. */
function docsOf(file: Outline, written: string | undefined): (readonly Span[])[] {
  if (written === undefined) return [file.docs];
  const found = declarationsNamed(file, written);
  return found.map(({ docs }) => docs).filter(({ length }) => length > 0);
}

/** The code round a doc comment, and the words of it that its Markdown leaves out. */
async function apartFromDocs(
  path: string,
  text: string,
  name: string | undefined,
): Promise<Map<string, string>> {
  const file = await parseSource({ path, text });
  const docs = file ? docsOf(file, name) : [];
  const cuts = docs.flat().map((span) => ({ ...span, text: "" }));
  const wordsOf = (one: string): string[] => one.match(/[\p{L}\p{N}]+/gu) ?? [];
  const hidden = docs.flatMap((spans) => {
    const shown = new Set(wordsOf(file?.markdownOf(spans) ?? ""));
    return spans.flatMap((span) => wordsOf(slice(text, span))).filter((word) => !shown.has(word));
  });
  // A line comment that comes or goes takes its line along.
  const code = splice(
    text,
    cuts.sort((a, b) => a.start - b.start),
  ).replace(/^[ \t]*\n/gm, "");
  return new Map([
    ["the code outside the comment", code],
    ["a part of the comment", [...new Set(hidden)].join(" ")],
  ]);
}

async function findNamed(
  context: RenderContext,
  path: string,
  written: string | undefined,
): Promise<{ source: Source; file: ParsedFile; found: Declaration[] }> {
  const source = sourceFromText(path, await context.read(path));
  const file = await parseSource(source);
  if (!file) {
    throw new Problem({
      code: "unknown-language",
      message: `doc comments are read only in ${LANGUAGE_NAMES}, and ${path} is in none of those`,
      remedy: `Put \`#region NAME\` and \`#endregion\` round the lines, and use {=file:"PATH#NAME"}.`,
    });
  }
  if (file.isTooDeep) {
    throw new Problem({
      code: "unparsed-source",
      message: `${path} is nested too deeply to be read`,
      remedy: "Put `#region NAME` and `#endregion` in comments round the lines, or give a range.",
    });
  }
  if (written === undefined) return { source, file, found: [] };
  const name = written.replaceAll("::", ".");
  const found = declarationsNamed(file, name);
  const fault = file.faults.find((at) =>
    found.length === 0
      ? file.declarations.length === 0
      : found.some((one) => isDoubtful(source.text, one, at)),
  );
  if (fault !== undefined) throw unparsed(source, fault);
  if (found.length === 0) throw missing(source, file, name);
  followRename(context, { ...source, name, written: `#${written}`, partsOf: declarationsOf });
  return { source, file, found };
}

/** A parser recovers from most syntax that it does not know. The layout shows whether it has. */
function isDoubtful(text: string, { start, end }: Span, fault: number): boolean {
  const [, restOfLine = "", next = ""] = /^(.*)\s*?(?:\n(.*\S.*)|$)/.exec(text.slice(end)) ?? [];
  if (fault < start || !isBlank(text.slice(end, fault))) return false;
  const { length: depth } = indentationOf(lineBefore(text, start));
  const endsEarly = /^\s*[^\s,;/#]/.test(restOfLine) || indentationOf(next).length > depth;
  // A line at its own depth that follows a closing brace or a blank line starts something else.
  const endsLate = new RegExp(`\\n(?:[ \\t]{0,${depth}}\\};?)?\\n[ \\t]{0,${depth}}[^\\s}]`).test(
    text.slice(start, end),
  );
  return endsEarly || endsLate;
}

/** The code of each declaration, less its own name. */
const declarationsOf = cachedParts(async (file): Promise<Parts> => {
  const parts = new Map<string, string>();
  for (const one of (await parseSource(file))?.declarations ?? []) {
    const own = one.name.slice(one.name.lastIndexOf(".") + 1);
    const code = codeOf(file.text, [one]).replace(/[#$\p{L}\d_]+/gu, (word) =>
      word === own ? "" : word,
    );
    parts.set(one.name, (parts.get(one.name) ?? "") + code);
  }
  return parts;
});

function unparsed(source: Source, offset: number): Problem {
  return new Problem({
    code: "unparsed-source",
    message: `the syntax at ${describePlace(placeAt(source, offset))} cannot be read, so it is not clear where the declaration ends`,
    remedy: "Correct it, or put `#region NAME` and `#endregion` in comments round the lines.",
  });
}

function missing({ path, text }: Source, { declarations }: Outline, name: string): Problem {
  const names = [...declarations.map((one) => one.name), ...regionsOf(text).keys()];
  const members = [
    ...new Set(declarations.filter((one) => one.name.endsWith(`.${name}`)).map((one) => one.name)),
  ];
  const hint =
    members.length > 0
      ? `Did you mean ${listed(members.map((one) => `"${one}"`))}? `
      : didYouMean(name, names);
  return new Problem({
    code: "missing-region",
    message: `${path} has no region "${name}", and no declaration of that name`,
    remedy: `${hint}Name a member as in Kettle.boil, or put \`#region ${name}\` and \`#endregion\` in comments round the lines.`,
  });
}
