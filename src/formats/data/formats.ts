import { Problem } from "../../core/diagnostic.js";
import { LIMITS } from "../../core/limits.js";
import { extensionOf } from "../../text/paths.js";
import { startOfFile, type Source } from "../../text/source.js";
import { syntaxProblem } from "./values.js";

type Parser = (source: Source) => unknown;

const text = (): Promise<Parser> => Promise.resolve((source) => source.text);
const json = async (): Promise<Parser> => (await import("./json.js")).parseJson;
const yaml = async (): Promise<Parser> => (await import("./yaml.js")).parseYaml;

const csv = async (): Promise<Parser> => {
  const { parseGrid, toRecords } = await import("./csv.js");
  return (source) => toRecords(parseGrid(source));
};

const PARSERS = new Map<string, () => Promise<Parser>>([
  ["json", json],
  ["jsonc", json],
  ["toml", async () => (await import("./toml.js")).parseToml],
  ["yaml", yaml],
  ["yml", yaml],
  ["csv", csv],
  ["tsv", csv],
  ["kdl", async () => (await import("./kdl.js")).parseKdl],
  ["ini", async () => (await import("./ini.js")).parseIni],
  ...["text", "string", "raw", "txt"].map((name) => [name, text] as const),
]);

const TREE_FORMATS = /^(?:ya?ml|toml|kdl)$/i;

export function isDataFile(path: string): boolean {
  return (PARSERS.get(extensionOf(path)) ?? text) !== text;
}

/** A config with no extension is JSON if it starts like JSON, and else YAML. */
export function configFormat({ path, text }: Source): string {
  return extensionOf(path) || (/^\s*[{/]/.test(text) ? "json" : "yaml");
}

/** Parses data so that dates and numbers print as they were typed. */
export async function parseData(
  source: Source,
  format = extensionOf(source.path),
): Promise<unknown> {
  const load = PARSERS.get(format.toLowerCase());
  if (!load) {
    throw new Problem({
      code: "bad-data",
      message: `"${format}", the format of ${source.path}, is not a known one`,
      remedy: `Set \`format\` in the config to one of ${[...PARSERS.keys()].join(", ")}.`,
    });
  }
  if (TREE_FORMATS.test(format) && source.text.length > LIMITS.parsedSize) {
    throw new Problem({
      code: "too-large",
      message: `this is over the limit of ${LIMITS.parsedSize} bytes for ${format.toUpperCase()}`,
      remedy: "Keep what templates need in a smaller file, or in JSON.",
      place: startOfFile(source.path),
    });
  }
  const parse = await load();
  try {
    return parse(source);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw syntaxProblem(format.toUpperCase(), "it is nested too deeply", startOfFile(source.path));
  }
}
