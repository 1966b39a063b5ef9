import { createRequire } from "node:module";
import { join } from "node:path";
import type { ProjectSettings } from "../../core/block.js";
import type { Formatter } from "../../core/project.js";
import { callPlugin } from "../../project-code/plugin.js";

/** What versions 2 and 3 have in common. */
interface Prettier {
  getFileInfo(
    file: string,
    options: { ignorePath: string; resolveConfig: boolean },
  ): Promise<{ ignored: boolean; inferredParser: string | null }>;
  resolveConfig(file: string, options: { editorconfig: boolean }): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** The project's own Prettier, if it has one. It leaves alone a file that it ignores. */
export function findPrettier(
  root: string,
  { folder, timeLimit }: ProjectSettings,
  path: string,
): Formatter | undefined {
  const file = join(root, path);
  const require = createRequire(file);
  let location: string;
  try {
    location = require.resolve("prettier");
  } catch {
    return undefined;
  }
  const format = async (text: string): Promise<string> => {
    const prettier = require(location) as Prettier;
    for (const ignorePath of new Set([folder, ""].map((at) => join(root, at, ".prettierignore")))) {
      const info = await prettier.getFileInfo(file, { ignorePath, resolveConfig: true });
      if (info.ignored || !info.inferredParser) return text;
    }
    const options = await prettier.resolveConfig(file, { editorconfig: true });
    return prettier.format(text, { ...options, filepath: file, endOfLine: "lf" });
  };
  return async (text) => String(await callPlugin("Prettier", timeLimit, () => format(text)));
}
