import { join } from "node:path";
import type { FormatterSettings } from "../../config/config.js";
import type { ResolvedConfig } from "../../config/load.js";
import type { ProjectSettings } from "../../core/block.js";
import type { Formatter } from "../../core/project.js";
import { runCommand } from "../../project-code/command.js";
import { globMatcher } from "../../text/globs.js";
import { below } from "../../text/paths.js";

const VARIABLES = {
  filePath: "DOCS_STAGED_FILE_PATH",
  relativeFilePath: "DOCS_STAGED_RELATIVE_FILE_PATH",
  rootDirectory: "DOCS_STAGED_ROOT_DIRECTORY",
} as const;

/** Gives the commands under `formatters` that match a file, in order. */
export function openCommands(
  config: ResolvedConfig,
  limits: ProjectSettings,
  root: string,
): (path: string) => Formatter["format"][] {
  const { folder } = config;
  const matcher = (patterns: readonly string[] = []) =>
    globMatcher(folder, patterns, { anyDepth: true });
  const commands = (config.formatters ?? []).map((settings) => {
    const [wanted, unwanted] = [matcher(settings.patterns), matcher(settings.ignore)];
    return { settings, applies: (path: string) => wanted(path) && !unwanted(path) };
  });

  function commandFormatter({ command }: FormatterSettings, path: string): Formatter["format"] {
    return async (input) => {
      const { stdout } = await runCommand({
        label: `the formatter of ${path}`,
        place: config.placeOf("formatters"),
        run: withVariables(command),
        cwd: join(root, folder),
        env: {
          [VARIABLES.filePath]: join(root, path),
          [VARIABLES.relativeFilePath]: below(folder, path).replace(/^-/, "./-"),
          [VARIABLES.rootDirectory]: join(root, folder),
        },
        input,
        limits,
      });
      return stdout;
    };
  }

  return (path) =>
    commands
      .filter(({ applies }) => applies(path))
      .map(({ settings }) => commandFormatter(settings, path));
}

/** A path reaches the shell in a variable, quoted to suit its place, so it is never syntax. */
export function withVariables(command: string, platform = process.platform): string {
  // cmd.exe knows no single quotes, and no backslash before a quote.
  const isCmd = platform === "win32";
  const name = String.raw`\{\{\s*(filePath|relativeFilePath|rootDirectory)\s*\}\}`;
  const token = new RegExp(isCmd ? `${name}|"` : String.raw`${name}|\\["']|["']`, "g");
  let quote = "";
  return command.replace(token, (match, key: keyof typeof VARIABLES | undefined) => {
    if (key) {
      const value = isCmd ? `%${VARIABLES[key]}%` : `\${${VARIABLES[key]}}`;
      return quote === '"' ? value : `${quote}"${value}"${quote}`;
    }
    if (match === quote || (quote === "'" && match === "\\'")) quote = "";
    else if (quote === "" && match.length === 1) quote = match;
    return match;
  });
}
