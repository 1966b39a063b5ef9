// Why a config does not load, and where.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { messageOf, type Finding } from "../core/diagnostic.js";
import { placeAt, sourceFromText, startOfFile, type Place } from "../text/source.js";
import { localImports, textOf } from "./imports.js";

const NOT_FOUND = /Cannot find (?:module|package) '([^']+)'/;
const PACKAGE_NAME = /^(?:@[^/]+\/)?\w[^/:]*(?=\/|$)/;

export function loadFailure(root: string, path: string, error: unknown): Finding {
  const cause = messageOf(error).split("\n", 1).join().trim();
  const specifier = NOT_FOUND.exec(cause)?.[1];
  const imported = specifier === undefined ? undefined : importOf(specifier, root, path);
  const place = imported ?? placeInTrace(root, path, error);
  const name = PACKAGE_NAME.exec(specifier ?? "")?.[0];
  if (name !== undefined && !isInstalled(name, resolve(root, place.path))) {
    return {
      code: "bad-config",
      message: `the config does not load: it needs the package "${name}", which is not installed`,
      remedy: "Run your package manager's install, and add the package if package.json lacks it.",
      place,
    };
  }
  return {
    code: "bad-config",
    message: `the config does not load: ${cause}`,
    remedy: "Mend it; --verbose shows the stack trace.",
    place,
  };
}

function isInstalled(name: string, importer: string): boolean {
  const folders = createRequire(importer).resolve.paths(name) ?? [];
  return folders.some((folder) => existsSync(resolve(folder, name)));
}

/** The stack trace of a failed import points into compiled text, so the sources are searched. */
function importOf(specifier: string, root: string, config: string): Place | undefined {
  for (const path of [config, ...localImports(root, config)]) {
    const source = sourceFromText(path, textOf(resolve(root, path)));
    for (const match of source.text.matchAll(
      /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)/dg,
    )) {
      if (`${match[1] ?? ""}/`.startsWith(`${specifier}/`))
        return placeAt(source, (match.indices?.[1]?.[0] ?? 1) - 1);
    }
  }
  return undefined;
}

function placeInTrace(root: string, path: string, error: unknown): Place {
  const file = resolve(root, path);
  const trace = error instanceof Error ? `${error.message}\n${error.stack ?? ""}` : "";
  const [, line, column] = /^(\d+)(?::(\d+))?/.exec(trace.split(`${file}:`)[1] ?? "") ?? [];
  const text = textOf(file).split("\n")[Number(line) - 1];
  if (text === undefined) return startOfFile(path);
  // Compiling keeps the lines, but not the columns.
  const isTrue = Number(column) > 0 && Number(column) <= text.length + 1;
  return { path, line: Number(line), column: isTrue ? Number(column) : 1 };
}
