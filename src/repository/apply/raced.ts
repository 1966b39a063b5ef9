import { Problem } from "../../core/diagnostic.js";
import { startOfFile } from "../../text/source.js";

/** Something else wrote a file or the index while we worked. Starting over may succeed. */
export class Raced extends Problem {
  constructor(what: string, path?: string) {
    super({
      code: "changed-meanwhile",
      message: `${what} changed while docs-staged was running`,
      remedy: "Run it again. Nothing was written.",
      place: path === undefined ? undefined : startOfFile(path),
    });
  }
}
