import type { RenderContext } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";
import { LIMITS } from "../core/limits.js";
import { isDataFile, parseData } from "../formats/data/formats.js";
import { isTable, ownValue, valueUnder } from "../formats/data/values.js";
import { alignedTable } from "../formats/markdown/aligned-table.js";
import { rebaseLinks } from "../formats/markdown/links.js";
import { didYouMean } from "../text/nearest.js";
import { extensionOf } from "../text/paths.js";
import { sourceFromText, startOfFile, type Source } from "../text/source.js";
import { listed } from "../text/wording.js";
import { valueAt } from "./keys.js";
import { cachedParts, followRename, type Parts } from "./renamed-parts.js";

/** A header, and the rows under it. */
type Grid = readonly (readonly string[])[];

/** `keys` is the dotted path of a list or a map in the file. `columns` picks and orders them. */
export async function readTable(
  context: RenderContext,
  path: string,
  keys: string | undefined,
  { columns, isMarkdown }: { columns: readonly string[] | undefined; isMarkdown: boolean },
): Promise<string> {
  const source = sourceFromText(path, await context.read(path));
  const label = keys === undefined ? path : `${path}#${keys}`;
  const { grid, hasKeys } = await readGrid(source, keys, columns);
  if (keys !== undefined)
    followRename(context, { ...source, name: keys, written: `#${keys}`, partsOf: tableParts });
  context.comesFrom(startOfFile(path), (text) =>
    apartFromTable(sourceFromText(path, text), keys, columns),
  );
  const [header = []] = grid;
  if (header.length === 0) throw badTable(`${label} is empty`, "Add a row, or remove this block.");

  const chosen = columns?.map((name) => {
    if (header.includes(name)) return header.indexOf(name);
    const remedy = `${didYouMean(name, header)}The columns are ${listed(header)}.`;
    throw badTable(`${label} has no column "${name}"`, remedy);
  });
  const order = chosen && hasKeys ? [0, ...chosen.filter((at) => at > 0)] : chosen;
  const rows = order ? grid.map((row) => order.map((at) => row[at] ?? "")) : grid;
  const cells = isMarkdown
    ? rows.map((row) => row.map((cell) => rebaseLinks(cell, path, context.path)))
    : rows;
  return alignedTable(cells, {
    isMarkdown,
    mdx: extensionOf(context.path) === "mdx",
    limit: context.project.maxFileSize,
  });
}

async function readGrid(
  source: Source,
  keys: string | undefined,
  columns: readonly string[] = [],
): Promise<{ grid: Grid; hasKeys: boolean }> {
  const { path } = source;
  if (/^[ct]sv$/.test(extensionOf(path)) && keys === undefined)
    return { grid: (await import("../formats/data/csv.js")).parseGrid(source), hasKeys: false };
  const value = valueAt(await dataIn(source), keys ?? "", path, badTable);
  if (typeof value !== "object" || value === null) {
    const label = keys === undefined ? path : `${path}#${keys}`;
    throw badTable(`${label} is neither a list nor a map`, "Name one after the #.");
  }
  return {
    grid: gridOf(value, keys?.split(".").at(-1) ?? "value", columns),
    hasKeys: isTable(value),
  };
}

/** The values of a file that lie outside a table, or in the columns that it leaves out. */
async function apartFromTable(
  source: Source,
  keys: string | undefined,
  columns: readonly string[] | undefined,
): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  const visit = (value: unknown, path: readonly string[]): void => {
    if (path.join(".") === keys) return;
    if (typeof value !== "object" || value === null)
      values.set(`the value ${path.join(".")}`, JSON.stringify(value));
    else for (const [key, inner] of Object.entries(value)) visit(inner, [...path, key]);
  };
  if (keys !== undefined) visit(await dataIn(source), []);

  const { grid, hasKeys } = await readGrid(source, keys);
  const [header = [], ...rows] = grid;
  for (const [at, name] of header.entries()) {
    if (
      !columns ||
      columns.some((one) => `${one}.`.startsWith(`${name}.`)) ||
      (hasKeys && at === 0)
    )
      continue;
    values.set(`the column "${name}"`, JSON.stringify(rows.map((row) => row[at]).filter(Boolean)));
  }
  return values;
}

function dataIn(source: Source): Promise<unknown> {
  if (isDataFile(source.path)) return parseData(source);
  throw badTable(
    `${source.path} is in no format that a table is made from`,
    "Name a CSV, TSV, JSON, YAML, TOML, KDL or INI file.",
  );
}

/** The lists and maps of a data file, by their dotted paths. */
export async function tablesOf({
  path,
  text,
}: {
  readonly path: string;
  readonly text: string;
}): Promise<Parts> {
  const parts = new Map<string, string>();
  const visit = (value: unknown, outer: string, depth: number): void => {
    for (const [key, inner] of isTable(value) && depth > 0 ? Object.entries(value) : []) {
      if (typeof inner === "object" && inner !== null)
        parts.set(outer + key, JSON.stringify(inner));
      visit(inner, `${outer}${key}.`, depth - 1);
    }
  };
  visit(await parseData(sourceFromText(path, text)).catch(() => undefined), "", MOST_KEYS);
  return parts;
}

const tableParts = cachedParts(tablesOf);
const MOST_KEYS = 6;

/** Of the `columns`, those that are dotted paths into the items are added to their own keys. */
function gridOf(value: object, listName: string, columns: readonly string[]): Grid {
  const items: unknown[] = Object.values(value);
  if (Array.isArray(value) && items.length > 0 && items.every(Array.isArray))
    return items.map((row) => row.map(cellOf));
  const plain = isTable(value) ? "value" : listName;
  const records = items.map((item) =>
    isTable(item) ? item : item === null ? {} : { [plain]: item },
  );
  const valueIn = (record: unknown, name: string): unknown =>
    ownValue(record, name) ?? valueUnder(record, name);
  const dotted = columns.filter((name) =>
    records.some((record) => valueIn(record, name) !== undefined),
  );
  const header = [...new Set([...records.flatMap((record) => Object.keys(record)), ...dotted])];
  if (header.length * records.length > LIMITS.tableCells)
    throw badTable(
      `the table would have more than ${LIMITS.tableCells} cells`,
      "Name a smaller list, or one whose entries have the same keys.",
    );
  const rows = records.map((record) => header.map((name) => cellOf(valueIn(record, name))));
  if (!isTable(value) || items.length === 0) return [header, ...rows];
  const names = Object.keys(value);
  return [
    [header.includes("name") ? "key" : "name", ...header],
    ...rows.map((row, at) => [names[at] ?? "", ...row]),
  ];
}

function cellOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  if (Array.isArray(value) && value.length > 0 && !value.some((one) => typeof one === "object"))
    return value.join(", ");
  return typeof value === "string" ? value : JSON.stringify(value);
}

function badTable(message: string, remedy: string): Problem {
  return new Problem({ code: "bad-table", message, remedy });
}
