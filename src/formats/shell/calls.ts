// What a command really starts, once launchers such as `npx` and `node` are looked through.
import { posix } from "node:path";
import { nameOf } from "../../text/paths.js";

export interface Call {
  /** A path, the name of a program, or after a package manager the name of a script. */
  readonly program: string;
  readonly args: readonly string[];
  /** Where it is looked for, relative to the folder of the command. */
  readonly folder: string;
  /** `script`: a script of package.json, else as `package`: a package's program, else on PATH. */
  readonly lookup: "path" | "package" | "script";
}

const LAUNCHER =
  /^(?:\w+=.*|exec|env|time|corepack|cross-env|node|(?:ba|z|da)?sh|source|\.|uvx?|python3?)$/s;
const PACKAGE_MANAGER = /^(?:npm|pnpm|yarn|bun)$/;
const PACKAGE_RUNNER = /^(?:npx|pnpx|bunx)$/;
const FOLDER_FLAG = /^(?:--prefix|-C|--dir|--cwd)(?:=(.*))?$/;

export function toCall(words: readonly string[]): Call {
  const rest = [...words];
  let folder = ".";
  let lookup: Call["lookup"] = "path";
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const name = nameOf(word).replace(/\.(?:cmd|exe)$/, "");
    const folderFlag = FOLDER_FLAG.exec(word);
    if (folderFlag) folder = posix.join(folder, folderFlag[1] ?? rest.shift() ?? "");
    else if (PACKAGE_MANAGER.test(name)) lookup = "script";
    else if (PACKAGE_RUNNER.test(name)) lookup = "package";
    else if (lookup === "script" && /^(?:exec|x|dlx)$/.test(word)) lookup = "package";
    else if (!/^(?:-|run$|run-script$)/.test(word) && !LAUNCHER.test(word) && !LAUNCHER.test(name))
      return { program: word, args: rest, folder, lookup };
  }
  return { program: "", args: [], folder, lookup };
}

/** The program's name, however its file is named: `node_modules/lint-staged/bin/lint-staged.js`. */
export function programOf({ program }: Call): string {
  if (program.endsWith("/dist/cli/main.cjs")) return "docs-staged";
  return nameOf(program)
    .replace(/\.(?:cmd|exe|js)$|@[^/]*$/, "")
    .replace("pre_commit", "pre-commit");
}
