// CSV as spreadsheets save it.
import Papa from "papaparse";
import { isBlank } from "../../text/lines.js";
import { extensionOf } from "../../text/paths.js";
import { placeAt, type Source } from "../../text/source.js";
import { syntaxProblem, type Table } from "./values.js";

const DELIMITERS = [",", ";", "\t", "|"];

/** The header and the rows under it. Titles above the header, empty rows and empty columns are left out. */
export function parseGrid(source: Source): string[][] {
  const delimiters =
    extensionOf(source.path) === "tsv" && source.text.includes("\t") ? ["\t"] : DELIMITERS;
  // Excel reads and writes such a first line.
  const [hint = "", declared] = /^"?sep=(.)"?\n/i.exec(source.text) ?? [];
  const text = source.text.slice(hint.length);
  const readings = (declared ? [declared] : delimiters).map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
    const rows = data.filter((row) => !row.every(isBlank));
    return { rows, error: errors[0], ...usualWidth(rows) };
  });
  const [{ rows, error } = { rows: [], error: undefined }] = [
    ...readings
      .filter(({ rows: all, count }) => count >= all.length / 3)
      .sort(
        (a, b) => Number(!!a.error) - Number(!!b.error) || b.count - a.count || b.width - a.width,
      ),
    ...readings,
  ];
  if (error) {
    const cause =
      error.code === "MissingQuotes" ? "a quote is never closed" : "text follows a closing quote";
    throw syntaxProblem("CSV", cause, placeAt(source, hint.length + (error.index ?? 0)));
  }

  const filled = (row: readonly string[]): number => row.filter((cell) => !isBlank(cell)).length;
  const widest = rows.reduce((most, row) => Math.max(most, filled(row)), 0);
  // The corner of a table may be empty, but a title starts there.
  const start = rows.findIndex((row) => filled(row) + Number(isBlank(row[0] ?? "")) > widest / 2);
  const table = rows.slice(start);
  const width = table.reduce((most, { length }) => Math.max(most, length), 0);
  const columns = [...Array(width).keys()].filter((at) =>
    table.some((row) => !isBlank(row[at] ?? "")),
  );
  return table.map((row) => columns.map((at) => (row[at] ?? "").trim()));
}

/** The commonest number of cells above one, and how many rows have it. */
function usualWidth(rows: readonly (readonly string[])[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count] = [1, 0]] = [...counts].sort(([, a], [, b]) => b - a);
  return { width, count };
}

/** One map for each row, by the header's names. */
export function toRecords([header = [], ...rows]: readonly (readonly string[])[]): Table[] {
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}
