// Adds to a JSON, YAML or TOML config as text, so that its comments and layout stay.
import { modify } from "jsonc-parser";
import { isDeepStrictEqual } from "node:util";
import { isCollection, isMap, isNode, parseDocument, stringify } from "yaml";
import { configFormat } from "../formats/data/formats.js";
import { parseJson } from "../formats/data/json.js";
import { parseToml } from "../formats/data/toml.js";
import { isTable, ownValue } from "../formats/data/values.js";
import { parseYaml } from "../formats/data/yaml.js";
import { lineBefore } from "../text/lines.js";
import { isScript } from "../text/paths.js";
import { applyEdits, sourceFromText, type Edit, type Source } from "../text/source.js";
import type { Step } from "./step.js";

/** Sets a key, or with `append` adds an item to the list under it. */
export interface Addition {
  readonly keys: readonly string[];
  readonly value: unknown;
  readonly append?: boolean;
}

const isJson = (source: Source): boolean => /^jsonc?$/.test(configFormat(source));
const isToml = (source: Source): boolean => configFormat(source) === "toml";

/** Undefined for a script. */
export function readConfig(source: Source): unknown {
  if (isScript(source.path)) return undefined;
  if (isToml(source)) return parseToml(source);
  return isJson(source) && source.text !== "" ? parseJson(source) : parseYaml(source);
}

function withAddition(config: unknown, { keys: [key, ...keys], value, append }: Addition): unknown {
  if (key === undefined) return append ? [...[config ?? []].flat(), value] : value;
  const inner = withAddition(ownValue(config, key), { keys, value, append });
  return { ...(isTable(config) ? config : {}), [key]: inner };
}

/** The edited config, or, where an edit is not sure to be right, what the user should add. */
export function addToConfig(
  path: string,
  before: Source | undefined,
  additions: readonly Addition[],
  purpose: string,
): Step {
  let after: Source | undefined = before ?? sourceFromText(path, "");
  for (const addition of additions) after &&= add(after, addition);
  if (after) return { kind: "write", path, before, after, purpose };

  const wanted = additions.reduce(withAddition, undefined);
  let snippet = JSON.stringify(wanted, null, 2);
  if (before && isToml(before)) snippet = additions.map(tomlTable).join("\n");
  else if (before && !isScript(path) && !isJson(before)) snippet = stringify(wanted);
  return {
    kind: "manual",
    path,
    reason: `${path} cannot be edited safely`,
    remedy: "Add these lines to it.",
    snippet: snippet.trimEnd(),
  };
}

function add(source: Source, addition: Addition): Source | undefined {
  if (isScript(source.path)) return undefined;
  const config = readConfig(source);
  const { keys } = addition;
  const holders = keys.map((_key, depth) => valueAt(config, keys.slice(0, depth)) ?? {});
  // `dialects.mdat: true` may gain keys, but any other value would be lost.
  if (holders.some((holder) => !isTable(holder) && holder !== true)) return undefined;
  const wanted = withAddition(config, addition);
  const { text } = source;
  let edits: Edit[];
  if (isJson(source)) edits = jsonEdits(text, config, wanted, addition);
  else if (isToml(source)) edits = tomlEdits(text, addition);
  else edits = yamlEdits(text, wanted, addition);
  try {
    const after = applyEdits(source, edits);
    return isDeepStrictEqual(plain(readConfig(after)), plain(wanted)) ? after : undefined;
  } catch {
    return undefined;
  }
}

const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

const valueAt = (config: unknown, keys: readonly string[]): unknown =>
  keys.reduce(ownValue, config);

function jsonEdits(
  text: string,
  config: unknown,
  wanted: unknown,
  { keys, value, append }: Addition,
): Edit[] {
  if (text === "") return [{ start: 0, end: 0, text: `${JSON.stringify(wanted, null, 2)}\n` }];
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length, eol: "\n" };
  const extendsList = append && Array.isArray(valueAt(config, keys));
  const edits = extendsList
    ? modify(text, [...keys, -1], value, { formattingOptions })
    : modify(text, [...keys], valueAt(wanted, keys), { formattingOptions });
  return edits.map(({ offset, length, content }) => ({
    start: offset,
    end: offset + length,
    text: content,
  }));
}

function yamlEdits(text: string, wanted: unknown, { keys, value }: Addition): Edit[] {
  const document = parseDocument(text);
  const depth =
    [...keys.keys(), keys.length].findLast((count) => document.hasIn(keys.slice(0, count))) ?? 0;
  const node = document.getIn(keys.slice(0, depth), true);
  const present = valueAt(wanted, keys.slice(0, depth));
  const key = keys[depth] ?? "";

  if (isCollection(node) && !node.flow && node.range) {
    const [start, end] = node.range;
    const indent = " ".repeat(lineBefore(text, start).length);
    const lines = stringify(isMap(node) ? { [key]: ownValue(present, key) } : [value]).replace(
      /^(?=.)/gm,
      indent,
    );
    return [{ start: end, end, text: (text[end - 1] === "\n" ? "" : "\n") + lines }];
  }
  const range = isNode(node) ? node.range : undefined;
  if (range && range[0] < range[1])
    return [{ start: range[0], end: range[1], text: JSON.stringify(present) }];
  const gap = text === "" || text.endsWith("\n") ? "" : "\n";
  return [{ start: text.length, end: text.length, text: gap + stringify(wanted) }];
}

/** A table goes at the end. An empty list that it is to extend goes away. */
function tomlEdits(text: string, addition: Addition): Edit[] {
  // A key of the root has to stand above every table.
  const start = /^(?:#.*\n)*/.exec(text)?.[0].length ?? 0;
  if (!isTable(addition.value)) return [{ start, end: start, text: tomlTable(addition) }];
  const empty = new RegExp(String.raw`^${addition.keys.join(".")}\s*=\s*\[\s*\]\n?`, "m").exec(
    text,
  );
  const gap = text === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return [
    ...(empty ? [{ start: empty.index, end: empty.index + empty[0].length, text: "" }] : []),
    { start: text.length, end: text.length, text: gap + tomlTable(addition) },
  ];
}

function tomlTable({ keys, value, append }: Addition): string {
  if (!isTable(value)) return `${tomlPairs({ [keys.join(".")]: value }).join("")}\n`;
  const header = append ? `[[${keys.join(".")}]]` : `[${keys.join(".")}]`;
  return [header, ...tomlPairs(value), ""].join("\n");
}

function tomlPairs(table: unknown): string[] {
  const inline = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
    return isTable(value) ? `{ ${tomlPairs(value).join(", ")} }` : JSON.stringify(value);
  };
  return Object.entries(isTable(table) ? table : {}).map(([key, one]) => `${key} = ${inline(one)}`);
}
