import { folderOf } from "../../../text/paths.js";
import type { Call } from "../call.js";

/** The file that `src` names. From version 3 a leading `/` is absolute: for us, the project. */
export function sourcePath({ context, profile }: Call, src: string): string {
  const folder = folderOf(context.path);
  const isClassic = profile.generation === "classic";
  return context.locate(src, folder, isClassic ? folder : context.project.folder);
}

export function isMarkdownName(name: string): boolean {
  return /\.(?:md|markdown|mdown|mdx)$/i.test(name);
}
