// The two calling conventions. Getters keep a plugin from depending on what it does not read.
import { ownValue, type Table } from "../../formats/data/values.js";
import { below } from "../../text/paths.js";
import { escapePattern } from "../../text/quoting.js";
import { placeAt, sourceFromText, type Source, type Span } from "../../text/source.js";
import type { Call } from "./call.js";
import { findComments } from "./comment-styles.js";
import { contentOf } from "./layout.js";
import { parseOptions } from "./options.js";
import { findTags, pairTags, type Pair } from "./pairs.js";
import { textSetting } from "./settings.js";

/** `(content, options, config)` */
export function positionalArguments(call: Call, currentText: () => string): unknown[] {
  const { source, settings } = call.document;
  const hasNoOptions = Object.keys(call.options).length === 0;
  const config = {
    matchWord: call.pair.vocabulary.open.replace(/:START$/, ""),
    ...settings.values,
    transforms: Object.fromEntries(
      Array.from(settings.transforms, ([name, { value }]) => [name, value]),
    ),
    originalPath: documentPath(call),
    originalFilePaths: [documentPath(call)],
    originalContent: source.text,
    get outputContent() {
      return currentText();
    },
  };
  const options = hasNoOptions && call.profile.noOptions === "null" ? null : call.options;
  return [call.content(), options, config];
}

/** `({ content, options, … })`, with the names of both version 3 and version 4. */
export function objectArguments(call: Call, currentText: () => string): unknown[] {
  const { document, pair, options } = call;
  const { source, settings, vocabularies, pairs } = document;
  const srcPath = documentPath(call);
  const outputFolder = ownValue(settings.values.output, "directory") ?? settings.values.outputDir;
  const api = {
    transform: pair.tag.name,
    options,
    srcPath,
    outputPath: typeof outputFolder === "string" ? `${outputFolder}/${srcPath}` : srcPath,
    settings: pluginSettings(call),
    originalContent: source.text,
    originalFileContent: source.text,
    get content() {
      return call.content();
    },
    get currentContent() {
      return currentText();
    },
    get currentFileContent() {
      return currentText();
    },
    getCurrentContent: currentText,
    getOriginalContent: () => source.text,
    getOriginalBlock: () => describeBlock(source, pair, pairs.indexOf(pair)),
    getBlockDetails(text = currentText()) {
      const index = pairs.indexOf(pair);
      const other = sourceFromText(source.path, text);
      const tags = findTags(findComments(other, settings.style), vocabularies);
      const found = pairTags(other.text, tags).pairs[index];
      if (!found) return {};
      const sourceLocation = `${srcPath}:${placeAt(other, found.open.start).line}:0`;
      return { ...describeBlock(other, found, index), type: found.tag.name, sourceLocation };
    },
  };
  return [api];
}

function documentPath({ context }: Call): string {
  return below(context.project.folder, context.path);
}

function pluginSettings({ document: { settings }, pair }: Call): Table {
  const { open, close } = pair.vocabulary;
  const [opener, closer] = [settings.style.opener, settings.style.closer].map(escapePattern);
  const tag = (word: string): string =>
    `${opener}[^\\w/]{0,20}${escapePattern(word)}[^]*?${closer}`;
  return {
    failOnMissingTransforms: false,
    failOnMissingRemote: true,
    ...settings.values,
    open,
    close,
    syntax: textSetting(settings, "syntax") ?? "md",
    globPattern: [settings.values.files ?? "**/*.md"].flat(),
    processedFiles: [],
    regex: {
      blocks: new RegExp(`(${tag(open)})([^]*?)(${tag(close)})`, "gi"),
      open: new RegExp(`(${tag(open)}\\n?)`, "gi"),
      close: new RegExp(`(\\n?[ \\t]*${tag(close)})`, "gi"),
    },
  };
}

/** The tool counts the line breaks and indentation next to a tag as part of that tag. */
function describeBlock(source: Source, pair: Pair, index: number): Table {
  const { text } = source;
  const skipIndentation = (offset: number): number =>
    offset > 0 && " \t".includes(text.charAt(offset - 1)) ? skipIndentation(offset - 1) : offset;
  const start = skipIndentation(pair.open.start);
  const contentStart = pair.body.start + Number(text[pair.body.start] === "\n");
  const closeLine = skipIndentation(pair.close.start);
  const contentEnd = Math.max(contentStart, closeLine - Number(text[closeLine - 1] === "\n"));
  const part = (span: Span, value = text.slice(span.start, span.end)): Table => ({
    ...span,
    value,
  });

  const { open, body, close } = pair;
  const whole = text.slice(open.start, close.end);
  return {
    index: index + 1,
    options: parseOptions(pair.tag),
    context: { isMultiline: whole.includes("\n") },
    open: part({ start, end: contentStart }, text.slice(open.start, contentStart)),
    content: part(
      { start: contentStart, end: contentEnd },
      contentOf(text.slice(body.start, body.end), source, pair),
    ),
    close: part({ start: contentEnd, end: close.end }),
    block: part({ start, end: close.end }, whole),
  };
}
