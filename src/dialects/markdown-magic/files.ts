// Which files hold markdown-magic's tags.
import { relative, resolve, sep } from "node:path";
import { below, extensionOf, folderOf, isWithin, nameOf } from "../../text/paths.js";
import { roughProfile, textSetting, workingFolder, type Settings } from "./settings.js";

export interface FileChoice {
  readonly searchesAnyFile: boolean;
  readonly claims: (path: string) => boolean;
}

const IN_HIDDEN_FOLDER = /(?:^|\/)\.(?!github\/)[^/]*\//;

export async function chooseFiles(settings: Settings): Promise<FileChoice> {
  const { host } = settings;
  const { folder } = host.config;
  const globs = globsOf(settings);
  const isWanted =
    globs.length > 0
      ? (await import("../../text/globs.js")).globMatcher(folder, globs, { dot: false })
      : (path: string) => extensionOf(path) === "md" && !IN_HIDDEN_FOLDER.test(below(folder, path));

  const shields = host.reader.files.filter((path) => nameOf(path) === ".md-ignore").map(folderOf);
  const isShielded = (path: string): boolean =>
    shields.some((shield) => isWithin(shield, path)) &&
    roughProfile(host, path)?.obeysMdIgnore !== false;
  return {
    searchesAnyFile: globs.length > 0,
    claims: (path) => isWanted(path) && !isShielded(path),
  };
}

/** From the project's folder. Configs often build them from `__dirname`. */
function globsOf(settings: Settings): string[] {
  const { files, file, glob } = settings.values;
  const home = workingFolder(settings.host);
  const start = resolve(home, textSetting(settings, "cwd") ?? ".");
  return [files ?? file ?? glob]
    .flat()
    .filter((pattern) => typeof pattern === "string")
    .map((pattern) => {
      const negation = pattern.startsWith("!") ? "!" : "";
      const absolute = resolve(start, pattern.slice(negation.length));
      return negation + relative(home, absolute).replaceAll(sep, "/");
    });
}
