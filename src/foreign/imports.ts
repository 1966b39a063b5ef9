import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { isScript } from "../config/file-names.js";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'](\.\.?\/[^"'\n]+)["']/g;
/** Imports of types, and lines of comment. */
const NEVER_RUN = /\b(?:import|export)\s+type\s[^"';=]*["'].*|^[ \t]*(?:\/\/|\/?\*).*/gm;

/** The path from the root of what `specifier` means in a file. Undefined if nothing is there. */
export function resolveModule(
  root: string,
  importer: string,
  specifier: string,
): string | undefined {
  const jiti = createJiti(resolve(root, importer), { fsCache: false });
  const url = jiti.esmResolve(specifier, { try: true });
  if (!url?.startsWith("file:")) return undefined;
  return relative(root, fileURLToPath(url)).replaceAll("\\", "/");
}

/** The project's files that a script imports by a path that it spells out, at any depth. */
export function localImports(root: string, script: string): string[] {
  const found = new Set([script]);
  for (const path of found) {
    if (!isScript(path) || /(?:^|\/)node_modules\//.test(path)) continue;
    const code = textOf(resolve(root, path)).replace(NEVER_RUN, "");
    for (const [, specifier = ""] of code.matchAll(RELATIVE_IMPORT)) {
      const imported = resolveModule(root, path, specifier);
      if (imported !== undefined && !imported.startsWith("../")) found.add(imported);
    }
  }
  return [...found].slice(1);
}

/** Loading the script reports a file that cannot be read. */
function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
