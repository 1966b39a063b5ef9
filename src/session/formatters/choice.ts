// The one place that decides which formatter a file has.
import type { ResolvedConfig } from "../../config/load.js";
import type { ProjectSettings } from "../../core/block.js";
import { Problem } from "../../core/diagnostic.js";
import type { Formatter } from "../../core/project.js";
import { once } from "../../text/memo.js";
import { openPrettier } from "./prettier.js";

/**
 * The `formatters` that match a file, in order, and then Prettier if the config names it. With
 * neither, an installed Prettier is optional: many projects run it on their output without saying so.
 */
export function formattersOf(
  config: ResolvedConfig,
  limits: ProjectSettings,
  root: string,
): (path: string) => Promise<Formatter | undefined> {
  const commands = once(async () =>
    (await import("./commands.js")).openCommands(config, limits, root),
  );
  const prettierFor = openPrettier(root, limits);
  return async (path) => {
    const steps = config.formatters?.length ? (await commands())(path) : [];
    const isOptional = steps.length === 0 && config.prettier === undefined;
    const prettier = config.prettier === true || isOptional ? prettierFor(path) : undefined;
    if (prettier) steps.push(prettier);
    else if (config.prettier) throw prettierMissing(config);
    if (steps.length === 0) return undefined;
    const format = (text: string): Promise<string> =>
      steps.reduce((input, step) => input.then(step), Promise.resolve(text));
    return { format, isOptional };
  };
}

function prettierMissing(config: ResolvedConfig): Problem {
  return new Problem({
    code: "formatter-failed",
    message: "`prettier` is set, but the project has no Prettier installed",
    remedy: "Install it, or remove the key.",
    place: config.placeOf("prettier"),
  });
}
