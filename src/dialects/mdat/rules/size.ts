import { escapeText, table } from "../../../formats/markdown/writing.js";
import { nameOf } from "../../../text/paths.js";
import { pathIn, type Output, type RuleCall } from "../call.js";
import { formatSize, measure, type Compression } from "../generators/size.js";
import { Options } from "../options.js";

const COLUMNS: readonly { title: string; option: string; compression: Compression }[] = [
  { title: "Original", option: "original", compression: "none" },
  { title: "Gzip", option: "gzip", compression: "gzip" },
  { title: "Brotli", option: "brotli", compression: "brotli" },
];

export async function size(call: RuleCall): Promise<Output> {
  const options = new Options(call.argument);
  const path = pathIn(call, options.requiredText("file"));
  const compression = options.oneOf("compression", ["none", "gzip", "brotli"]) ?? "none";
  return [formatSize(await measure(call.context, path, compression))];
}

export async function sizeTable(call: RuleCall): Promise<Output> {
  const options = new Options(call.argument);
  const files = options.texts("files") ?? options.texts("file") ?? [options.requiredText("file")];
  const columns = COLUMNS.filter(({ option }) => options.flag(option) ?? true);
  const showsSaving = options.flag("showPercentage") ?? false;

  const rows = [];
  for (const path of files.map((file) => pathIn(call, file))) {
    const original = await measure(call.context, path, "none");
    const row = [escapeText(nameOf(path))];
    for (const { compression } of columns) {
      const bytes = await measure(call.context, path, compression);
      const hasSaving = showsSaving && compression !== "none" && original > 0;
      const saving = hasSaving ? ` (${Math.round((1 - bytes / original) * 100)}%)` : "";
      row.push(formatSize(bytes) + saving);
    }
    rows.push(row);
  }
  return [table(["File", ...columns.map(({ title }) => title)], rows)];
}
