import { usageProblem } from "../../commands/arguments.js";
import type { ExitCode } from "../../commands/result.js";
import { update } from "../../commands/update.js";
import { workTreeSummary } from "../../report/summary.js";
import { encode } from "../../text/encoding.js";
import { escapeControls } from "../../text/quoting.js";
import { counted } from "../../text/wording.js";
import { textFlag, type Invocation } from "../command.js";
import { present, presentRun } from "../output.js";
import { withProgress } from "../progress.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { common, operands: paths, flags } = invocation;
  const [first, second] = ["out", "print", "watch"].filter((name) => flags[name]);
  if (first && second) throw usageProblem(`--${first} does not go with --${second}`, "Choose one.");
  if (flags.out ?? flags.print) return runPublishing(invocation);
  if (flags["strip-tags"]) {
    throw usageProblem(
      "--strip-tags would remove the blocks from your sources",
      "Add --out DIR or --print.",
    );
  }
  const options = { ...common, paths, dryRun: flags["dry-run"] === true };
  const result = await withProgress(flags.quiet === true, (onProgress) =>
    update({ ...options, onProgress }),
  );
  return presentRun(invocation, result, workTreeSummary(result));
}

async function runPublishing(invocation: Invocation): Promise<ExitCode> {
  const { common, operands: paths, flags } = invocation;
  const { publish } = await import("../../commands/publish.js");
  const out = textFlag(invocation, "out");
  const options = {
    ...common,
    paths,
    out,
    dryRun: flags["dry-run"] === true,
    stripTags: flags["strip-tags"] === true,
  };
  const result = await withProgress(flags.quiet === true, (onProgress) =>
    publish({ ...options, onProgress }),
  );
  const { copies = [], applied } = result;
  const printed = out === undefined ? copies : [];
  const verb = applied === "copies" ? "Wrote" : "Would write";
  return present(invocation, {
    ...result,
    text: () =>
      process.stdout.isTTY
        ? escapeControls(printed.map(({ text }) => text).join(""))
        : Buffer.concat(printed.map(encode)),
    summary:
      out === undefined || result.exitCode !== 0
        ? undefined
        : `${verb} ${counted(copies.length, "file")} to ${out}.`,
    json: async () => ({
      ...(await import("../../report/json.js")).toReport(result),
      files: copies.map(({ path, raw }) => ({ path, text: raw })),
    }),
  });
}
