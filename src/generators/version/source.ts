// The value that a manifest, a key, a constant or a plain file gives as a version.
import { posix } from "node:path";
import { Problem } from "../../core/diagnostic.js";
import { isDataFile, parseData } from "../../formats/data/formats.js";
import { isTable, ownValue, valueUnder } from "../../formats/data/values.js";
import { parseSource } from "../../formats/source/outline.js";
import { extensionOf, folderOf, foldersAbove, inFolder, nameOf } from "../../text/paths.js";
import { escapePattern } from "../../text/quoting.js";
import { slice, sourceFromText, type Source } from "../../text/source.js";
import { valueAt } from "../keys.js";
import { parseVersion, type Version } from "./numbers.js";

export type ReadText = (path: string) => Promise<string | undefined>;

const CARGO = "Cargo.toml";
/** Where a file keeps its own version, if not under `version`. */
const OWN_KEYS = new Map([
  [CARGO, ["package.version", "workspace.package.version"]],
  ["pyproject.toml", ["project.version", "tool.poetry.version"]],
  ["setup.cfg", ["metadata.version"]],
]);

export function badVersion(message: string, remedy: string): Problem {
  return new Problem({ code: "bad-version", message, remedy });
}

/** `name` is a dotted key or a constant. `read` gives the manifests of a Cargo workspace. */
export async function versionIn(
  source: Source,
  name: string | undefined,
  read: ReadText,
): Promise<Version> {
  let value;
  if (isDataFile(source.path) || extensionOf(source.path) === "cfg")
    value = await keyIn(source, name, read);
  else value = name === undefined ? onlyLineOf(source) : await constantIn(source, name);
  const isScalar = typeof value === "string" || typeof value === "number";
  const version = isScalar ? parseVersion(String(value)) : undefined;
  if (version) return version;
  throw badVersion(
    `${source.path}${name === undefined ? "" : `#${name}`} gives no version number`,
    "Name a value that holds one.",
  );
}

function dataIn(source: Source): Promise<unknown> {
  return parseData(source, extensionOf(source.path).replace("cfg", "ini"));
}

async function keyIn(source: Source, name: string | undefined, read: ReadText): Promise<unknown> {
  const { path } = source;
  const data = await dataIn(source);
  const ownKeys = OWN_KEYS.get(nameOf(path)) ?? ["version"];
  const keys = name ?? ownKeys.find((one) => valueUnder(data, one) !== undefined);
  if (keys === undefined) {
    throw badVersion(
      `${path} states no version`,
      'Name the key or the constant that does, as in {=version:"kettle/__init__.py#__version__"}.',
    );
  }
  let value = valueAt(data, keys, path, badVersion);
  if (nameOf(path) === CARGO && ownValue(value, "workspace") === true) {
    const inherited = keys.replace(/^(?:target\..*\.)?(?:dev-|build-)?(?=dependencies\.)/, "");
    const workspace = await workspaceOf(path, data, read);
    value = valueAt(workspace.data, `workspace.${inherited}`, workspace.path, badVersion);
  }
  // A dependency may be a table, with its features.
  return isTable(value) ? value.version : value;
}

async function workspaceOf(
  path: string,
  data: unknown,
  read: ReadText,
): Promise<{ path: string; data: unknown }> {
  const named = valueUnder(data, "package.workspace");
  const candidates =
    typeof named === "string"
      ? [posix.join(folderOf(path), named, CARGO)]
      : foldersAbove(path).map((folder) => inFolder(folder, CARGO));
  for (const candidate of candidates) {
    const text = await read(candidate);
    const root = text === undefined ? undefined : await dataIn(sourceFromText(candidate, text));
    if (ownValue(root, "workspace")) return { path: candidate, data: root };
  }
  throw badVersion(
    `${path} inherits this value, but is in no workspace`,
    "Add the Cargo.toml of its workspace to git.",
  );
}

function onlyLineOf({ path, text }: Source): string {
  const lines = text.split("\n").filter((line) => /^\s*[^\s#]/.test(line));
  if (lines.length <= 1) return lines[0]?.trim() ?? "";
  throw badVersion(
    `${path} holds more than a version`,
    'Name the constant after a #, as in {=version:"kettle.py#__version__"}.',
  );
}

const COMMENT_LINE = /^\s*(?:#(?!\s*define\b)|\/[/*]|\*|--|;)/;
/** A string or a number, with nothing after it that could make another value of it. */
const LITERAL =
  /^(?:"([^"$%{]*)"|'([^'$%{]*)'|`([^`$]*)`|(v?\d[\w.+-]*))(?:\.freeze| as const)?\s*(?:[;)]|,(?!\s*\d)|#|\/[/*]|$)/;

/** Nothing is run, so it has to be set once, to a literal. */
async function constantIn(source: Source, name: string): Promise<string | undefined> {
  const declared = (await parseSource(source))?.declarations.filter((one) => one.name === name);
  const texts = declared?.length ? declared.map((one) => slice(source.text, one)) : [source.text];
  const word = escapePattern(declared?.length ? name.replace(/.*\./, "") : name);
  const setting = new RegExp(
    String.raw`(?<![\w$-])${word}(?:["']?(?:\s*:[^="]*|\s+\w+|\s*\?)?\s*=(?!=)(?:\s*\w+\s*=)*|["']?\s*:(?=\s*["'])|\s(?=\s*(?:"|v?\d)))\s*(.*)`,
  );
  const values = texts
    .flatMap((text) => text.replace(/=[ \t]*\n\s*/g, "= ").split("\n"))
    .flatMap((line) => (COMMENT_LINE.test(line) ? [] : (setting.exec(line)?.[1] ?? [])))
    .map((value) => LITERAL.exec(value)?.slice(1).join(""));
  if (new Set(values).size === 1 && values[0] !== undefined) return values[0];
  throw badVersion(
    values.length === 0
      ? `${source.path} sets no "${name}"`
      : `"${name}" in ${source.path} is computed, or has several values`,
    "Name a constant that is set once, to a string, or the file that it comes from.",
  );
}
