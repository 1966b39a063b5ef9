import { fenced } from "../formats/markdown/code.js";
import { shellWord } from "../text/quoting.js";

/** A shell fence with a command such as `npm install`, a package and any flags. */
export function installLine(command: string, name: string, ...flags: string[]): string {
  return fenced([command, shellWord(name), ...flags].join(" "), "sh");
}
