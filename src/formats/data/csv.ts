// CSV as spreadsheets save it and people type it. It is read only where one reading fits.
import Papa from "papaparse";
import { Problem } from "../../core/diagnostic.js";
import { isBlank } from "../../text/lines.js";
import { extensionOf } from "../../text/paths.js";
import { escapePattern } from "../../text/quoting.js";
import { type Place, type Source } from "../../text/source.js";
import { syntaxProblem, type Table } from "./values.js";

const SEPARATORS = [",", ";", "\t", "|"];

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
  /** The cells up to the last one with text. */
  readonly width: number;
}

interface Reading {
  readonly separator: string;
  /** Without the empty ones. */
  readonly rows: readonly Row[];
  readonly fault?: Problem;
}

/** The header and the rows under it. Titles above the header, empty rows and empty columns are left out. */
export function parseGrid(source: Source): string[][] {
  // Excel reads and writes such a first line.
  const [hint = "", declared] = /^"?sep=(.)"?(?=\n)/i.exec(source.text) ?? [];
  const isTabbed = extensionOf(source.path) === "tsv" && source.text.includes("\t");
  const separators = declared ? [declared] : isTabbed ? ["\t"] : SEPARATORS;
  const rows = chooseTable(
    source,
    separators.map((one) => read(source, hint.length, one)),
  );

  const [header] = rows;
  const twice = header?.cells.find((name, at, all) => name !== "" && all.indexOf(name) < at);
  if (header && twice !== undefined)
    throw unclear(
      `two columns are named "${twice}"`,
      "Rename one of them.",
      placeOf(source, header),
    );
  const columns = [...(header?.cells.keys() ?? [])].filter((at) =>
    rows.some(({ cells }) => cells[at]),
  );
  return rows.map(({ cells }) => columns.map((at) => cells[at] ?? ""));
}

function read(source: Source, start: number, separator: string): Reading {
  const sign = escapePattern(separator);
  const spacedQuotes = new RegExp(`(?<=^|${sign}) *("(?:[^"]|"")*") *(?=${sign}|$)`, "gm");
  const text = source.text.slice(start).replace(spacedQuotes, "$1");
  const rows: Row[] = [];
  let [line, offset] = [1, 0];
  let fault: Problem | undefined;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: "\n",
    step({ data, errors: [error], meta: { cursor } }) {
      const cause =
        error?.code === "MissingQuotes"
          ? "a quote is never closed"
          : "text follows a closing quote";
      if (error) fault ??= syntaxProblem("CSV", cause, placeOf(source, { line }));
      const cells = data.map((cell) => cell.trim());
      const width = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
      if (width > 0) rows.push({ cells, line, width });
      line += text.slice(offset, cursor).split("\n").length - 1;
      offset = cursor;
    },
  });
  return { separator, rows, fault };
}

type Fit = (rows: readonly Row[], source: Source) => readonly Row[] | undefined;

const fitsHeader = (rows: readonly Row[]): boolean =>
  rows.every(({ width }) => width <= (rows[0]?.cells.length ?? 0));
const isEven = (rows: readonly Row[]): boolean =>
  (rows[0]?.width ?? 0) > 1 &&
  fitsHeader(rows) &&
  rows.every(({ cells }) => cells.length >= (rows[0]?.width ?? 0));

/** From the surest. Each gives the rows of the table, if they fit in its way. */
const FITS: readonly Fit[] = [
  (rows, source) => (isEven(rows) ? (belowTitle(rows, source) ?? rows) : undefined),
  // Short rows are padded.
  (rows) => {
    const isSplit =
      (rows[0]?.width ?? 0) > 1 &&
      2 * rows.filter(({ cells }) => cells.length > 1).length > rows.length;
    return isSplit && fitsHeader(rows) ? rows : undefined;
  },
  belowTitle,
];

/** The even rows under a title. A row of several cells is a title only above an empty row. */
function belowTitle(rows: readonly Row[], source: Source): readonly Row[] | undefined {
  const widest = rows.reduce((most, { width }) => Math.max(most, width), 0);
  const start = rows.findIndex(({ width }) => width > widest / 2);
  const [titles, table] = [rows.slice(0, Math.max(0, start)), rows.slice(start)];
  const [title, header] = [titles.at(-1), table[0]];
  if (!title || !header || table.length < 2 || !isEven(table)) return undefined;
  if (header.line > title.line + 1) return table;
  // In a file of one column, the sign would be followed by a space, as it is in a sentence.
  const isSentence =
    title.cells.length === 1 &&
    !/[,;|](?=\S)|\t/.test(source.text.split("\n").slice(title.line).join("\n"));
  const isHeader =
    !header.cells.some((cell) => /^[\d.,]+$/.test(cell)) || title.cells.length < header.width - 1;
  return titles.every(({ width }) => width === 1) && isHeader && !isSentence ? table : undefined;
}

function chooseTable(source: Source, readings: readonly Reading[]): readonly Row[] {
  for (const fit of FITS) {
    const [first, second] = readings.flatMap(({ separator, rows, fault }) => {
      const table = fault ? undefined : fit(rows, source);
      return table ? { separator, table } : [];
    });
    if (first && second) {
      const [one, other] = [first, second].map(({ separator }) => JSON.stringify(separator));
      const remedy = `Add a first line that says which, such as sep=${second.separator}`;
      throw unclear(
        `the cells may be separated by ${one ?? ""} or by ${other ?? ""}`,
        remedy,
        placeOf(source, first.table[0]),
      );
    }
    if (first) return first.table;
  }
  // The separator of the first row is the likeliest. With none, the file has one column.
  const [likeliest] = readings.toSorted(
    (a, b) => (b.rows[0]?.cells.length ?? 0) - (a.rows[0]?.cells.length ?? 0),
  );
  const { rows = [], fault } = likeliest ?? {};
  if (fault) throw fault;
  const { length } = rows[0]?.cells ?? [];
  const long = rows.find(({ width }) => width > length);
  if (!long) return rows;
  const remedy =
    "Put a cell that holds the separator in double quotes. If the first row is a title, remove it, or give each row below it the same number of cells.";
  throw unclear(
    `this row has ${long.width} cells, and the first has ${length}`,
    remedy,
    placeOf(source, long),
  );
}

function placeOf({ path }: Source, row: { readonly line: number } | undefined): Place {
  return { path, line: row?.line ?? 1, column: 1 };
}

function unclear(message: string, remedy: string, place: Place): Problem {
  return new Problem({ code: "bad-data", message, remedy, place });
}

/** One map for each row, by the header's names. */
export function toRecords([header = [], ...rows]: readonly (readonly string[])[]): Table[] {
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}
