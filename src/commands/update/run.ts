import { toReport } from "../../report/json.js";
import { isTerminal, present, presentRun } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";
import { workTreeSummary } from "../../report/summary.js";
import { usageProblem } from "../../session/arguments.js";
import { textFlag, type Invocation } from "../../session/invocation.js";
import type { ExitCode } from "../../session/result.js";
import { encode } from "../../text/encoding.js";
import { escapeControls } from "../../text/quoting.js";
import { counted } from "../../text/wording.js";
import { update, type UpdateOptions } from "./update.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands: paths, flags } = invocation;
  const [first, second] = ["out", "print", "watch"].filter((name) => flags[name]);
  if (first && second) throw usageProblem(`--${first} does not go with --${second}`, "Choose one.");
  if (flags.out ?? flags.print) return runPublishing(invocation);
  if (flags["strip-tags"]) {
    throw usageProblem(
      "--strip-tags would remove the blocks from your sources",
      "Add --out DIR or --print.",
    );
  }
  const options = { paths, dryRun: flags["dry-run"] === true };
  if (flags.watch) return runWatching(invocation, options);
  const result = await withProgress(invocation, (common) => update({ ...common, ...options }));
  return presentRun(invocation, result, { summary: workTreeSummary(result) });
}

async function runPublishing(invocation: Invocation): Promise<ExitCode> {
  const { operands: paths, flags } = invocation;
  const { publish } = await import("./publish.js");
  const out = textFlag(invocation, "out");
  const options = {
    paths,
    out,
    dryRun: flags["dry-run"] === true,
    stripTags: flags["strip-tags"] === true,
  };
  const result = await withProgress(invocation, (common) => publish({ ...common, ...options }));
  const { copies = [], applied } = result;
  const printed = out === undefined ? copies : [];
  const verb = applied === "copies" ? "Wrote" : "Would write";
  return present(invocation, {
    ...result,
    text: () =>
      isTerminal()
        ? escapeControls(printed.map(({ text }) => text).join(""))
        : Buffer.concat(printed.map(encode)),
    summary:
      out === undefined || result.exitCode !== 0
        ? undefined
        : `${verb} ${counted(copies.length, "file")} to ${out}.`,
    json: () => ({
      ...toReport(result),
      files: copies.map(({ path, raw }) => ({ path, text: raw })),
    }),
  });
}

/** Runs until a signal ends the process. */
async function runWatching(
  invocation: Invocation,
  options: Partial<UpdateOptions>,
): Promise<ExitCode> {
  const { watch } = await import("./watch.js");
  let notice = " Watching for changes; Ctrl-C stops.";
  for await (const result of watch({ ...invocation.common, ...options })) {
    const summary = workTreeSummary(result) ?? "Nothing was written.";
    await presentRun(invocation, result, { summary: summary + notice });
    notice = "";
  }
  return 0;
}
