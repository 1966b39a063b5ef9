import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { ProjectSettings } from "../../core/block.js";
import type { Formatter } from "../../core/project.js";
import { remember } from "../../text/memo.js";

/** What versions 2 and 3 have in common. */
interface Prettier {
  getFileInfo(
    file: string,
    options: { ignorePath: string; resolveConfig: boolean },
  ): Promise<{ ignored: boolean; inferredParser: string | null }>;
  resolveConfig(file: string, options: { editorconfig: boolean }): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Gives the project's own Prettier for a file, if it has one. It leaves alone a file that it ignores. */
export function openPrettier(
  root: string,
  { folder, timeLimit }: ProjectSettings,
): (path: string) => Formatter["format"] | undefined {
  const locations = new Map<string, string | undefined>();
  // Node is slow to find that a package is missing, so it is asked only where one may be.
  const locate = (from: string): string | undefined =>
    remember(locations, from, () => {
      const isLast = from === dirname(from);
      if (existsSync(join(from, "node_modules/prettier"))) return resolveFrom(from);
      if (!isLast) return locate(dirname(from));
      return "pnp" in process.versions || "NODE_PATH" in process.env
        ? resolveFrom(join(root, folder))
        : undefined;
    });

  async function format(location: string, file: string, text: string): Promise<string> {
    const prettier = createRequire(file)(location) as Prettier;
    for (const ignorePath of new Set([folder, ""].map((at) => join(root, at, ".prettierignore")))) {
      const info = await prettier.getFileInfo(file, { ignorePath, resolveConfig: true });
      if (info.ignored || !info.inferredParser) return text;
    }
    const options = await prettier.resolveConfig(file, { editorconfig: true });
    return prettier.format(text, { ...options, filepath: file, endOfLine: "lf" });
  }

  return (path) => {
    const file = join(root, path);
    const location = locate(dirname(file));
    if (location === undefined) return undefined;
    return async (text) => {
      const { callPlugin } = await import("../../project-code/plugin.js");
      return String(await callPlugin("Prettier", timeLimit, () => format(location, file, text)));
    };
  };
}

function resolveFrom(folder: string): string | undefined {
  try {
    return createRequire(join(folder, "index.js")).resolve("prettier");
  } catch {
    return undefined;
  }
}
