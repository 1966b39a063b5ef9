import type { Snapshot } from "../core/snapshot.js";
import { extensionOf, isScript } from "../text/paths.js";
import { DIALECTS } from "./table.js";

const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*).*/gm;

/** Whether a script in the snapshot imports the tool of a dialect. */
export async function isRunByScript(snapshot: Snapshot, dialect: string): Promise<boolean> {
  const packages = DIALECTS.find(({ name }) => name === dialect)?.packages ?? [];
  // A project that wraps the tool, or is the tool, imports its function from a path.
  const functions = packages.map((name) =>
    name.replace(/-(.)/g, (_, c: string) => c.toUpperCase()),
  );
  const use = new RegExp(
    String.raw`\b(?:from|import|require)\s*\(?\s*["'\x60](?:npm:)?(?:${packages.join("|")})["'\x60/@]|\b(?:${functions.join("|")})\(`,
  );
  const isCode = (path: string): boolean => isScript(path.replace(/x$/, ""));
  const candidates = snapshot
    .list()
    .filter(
      (path) => (isCode(path) || extensionOf(path) === "") && !/(?:^|\/)node_modules\//.test(path),
    );

  for (const path of await snapshot.search(candidates, [...packages, ...functions])) {
    const entry = await snapshot.read(path);
    const text = entry?.kind === "file" ? entry.bytes.toString() : "";
    if ((isCode(path) || text.startsWith("#!")) && use.test(text.replace(COMMENT_LINE, "")))
      return true;
  }
  return false;
}
