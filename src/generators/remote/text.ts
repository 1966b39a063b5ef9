import type { ProjectSettings, RenderContext } from "../../core/block.js";
import { errorCodeOf, messageOf, Problem } from "../../core/diagnostic.js";
import { requireText } from "../../core/files.js";
import { remember } from "../../text/memo.js";

/** A project lasts for one run, and so do its replies. */
const repliesByProject = new WeakMap<ProjectSettings, Map<string, Promise<Buffer>>>();

/** The text at a URL. Undefined, with a warning, when offline: the block then keeps its body. */
export function fetchText(context: RenderContext, url: string): Promise<string | undefined> {
  const { project } = context;
  const fetchNow = async (): Promise<string | undefined> => {
    const { download } = await import("./download.js");
    const replies = repliesByProject.get(project) ?? new Map<string, Promise<Buffer>>();
    repliesByProject.set(project, replies);
    try {
      const bytes = await remember(replies, url, () => download(rawUrl(url), project));
      return requireText({ path: url, bytes }, project.maxFileSize).text;
    } catch (error) {
      if (error instanceof Problem) throw error;
      const code = errorCodeOf(error);
      const cause = typeof code === "string" && code !== "ABORT_ERR" ? code : messageOf(error);
      context.warn({
        code: "offline",
        message: `${url} could not be fetched (${cause}), so the block keeps its text`,
        remedy: "Run `docs-staged update` when it can be reached.",
      });
      return undefined;
    }
  };
  return context.outside({ kind: "remote", url }, fetchNow, undefined);
}

/** A link to a file on GitHub means the file, not the page round it. */
export function rawUrl(url: string): string {
  return url.replace(
    /^https:\/\/github\.com\/([^/]+\/[^/]+)\/blob\//,
    "https://raw.githubusercontent.com/$1/",
  );
}
