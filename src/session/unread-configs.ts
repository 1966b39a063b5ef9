import { OUR_CONFIGS } from "../config/file-names.js";
import { ourConfigIn } from "../config/load.js";
import type { Diagnostic } from "../core/diagnostic.js";
import { startOfFile } from "../text/source.js";
import type { ConfiguredDocs } from "./discover.js";

/** Only a folder's first config is read, and `init` may have written that one. */
export function unreadConfigs({ projects, reader }: ConfiguredDocs): Diagnostic[] {
  return projects.flatMap(({ folder, config: { ourFile } }) => {
    if (ourFile === undefined || ourFile !== ourConfigIn(folder, reader)) return [];
    return OUR_CONFIGS.flatMap((name) => reader.firstIn(folder, [name]) ?? [])
      .filter((path) => path !== ourFile)
      .map((path) => ({
        severity: "note",
        code: "unread-config",
        message: `this config is not read, since ${ourFile} comes first`,
        remedy: "Move all keys into one of the two, and remove the other.",
        place: startOfFile(path),
      }));
  });
}
