import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'](\.\.?\/[^"'\n]+)["']/g;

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
    if (/(?:^|\/)node_modules\//.test(path)) continue;
    for (const [, specifier = ""] of readFileSync(resolve(root, path), "utf8").matchAll(
      RELATIVE_IMPORT,
    )) {
      const imported = resolveModule(root, path, specifier);
      if (imported !== undefined && !imported.startsWith("../")) found.add(imported);
    }
  }
  return [...found].slice(1);
}
