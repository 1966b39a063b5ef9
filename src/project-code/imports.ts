import { createJiti } from "jiti";
import { readFileSync } from "node:fs";
import { posix, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isScript } from "../text/paths.js";

const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;
/** Imports of types, and lines of comment. */
const NEVER_RUN = /\b(?:import|export)\s+type\s[^"';=]*["'].*|^[ \t]*(?:\/\/|\/?\*).*/gm;
const EXTENSIONS = "js mjs cjs ts mts cts json".split(" ");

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

/**
 * The project's files that a script imports by a path that it spells out, at any depth. For an
 * import that leads nowhere, every file that it could mean, since a commit may be removing one.
 */
export function localImports(root: string, script: string): string[] {
  const found = new Set([script]);
  for (const path of found) {
    if (!isScript(path) || /(?:^|\/)node_modules\//.test(path)) continue;
    const specifiers = specifiersIn(textOf(resolve(root, path)));
    for (const specifier of specifiers.filter((one) => /^\.\.?\//.test(one))) {
      const imported = resolveModule(root, path, specifier);
      const meant = imported === undefined ? possibleTargets(path, specifier) : [imported];
      for (const target of meant) if (!target.startsWith("../")) found.add(target);
    }
  }
  return [...found].slice(1);
}

/** What a script imports by a name that it spells out. */
export function specifiersIn(script: string): string[] {
  return Array.from(script.replace(NEVER_RUN, "").matchAll(IMPORT), ([, name = ""]) => name);
}

function possibleTargets(importer: string, specifier: string): string[] {
  const path = posix.join(posix.dirname(importer), specifier);
  // TypeScript names a module by the file that it compiles to.
  const typeScript = path.replace(/\.([cm]?)js$/, ".$1ts");
  const completed = [path, posix.join(path, "index")].flatMap((stem) =>
    EXTENSIONS.map((extension) => `${stem}.${extension}`),
  );
  return [path, typeScript, ...completed];
}

/** Loading the script reports a file that cannot be read. */
export function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
