import type { Diagnostic } from "../core/diagnostic.js";
import type { Invocation } from "../session/invocation.js";
import type { ExitCode, RunResult } from "../session/result.js";
import { escapeControls } from "../text/quoting.js";
import { diagnosticText, groupedText } from "./diagnostics.js";
import { toEnvelope, toReport } from "./json.js";
import { loadPalette, wantsColor, type Palette } from "./palette.js";
import { applicablePatch, terminalDiff } from "./patch.js";

type Stream = "stdout" | "stderr";

/** What a command has to say, in each format. */
export interface Presentation {
  readonly exitCode: ExitCode;
  readonly diagnostics: readonly Diagnostic[];
  /** For stdout. `--quiet` keeps it, since it is what was asked for. */
  readonly text?: (palette: Palette) => string | Buffer;
  /** For stderr, after the diagnostics. */
  readonly summary?: string;
  /** How many causes of warnings the text shows, without `--verbose`. */
  readonly mostWarnings?: number;
  /** The command's own fields in `--format json`. */
  readonly json?: () => object;
}

export function write(stream: Stream, data: string | Buffer): void {
  if (data.length === 0) return;
  // A reader such as `head` may leave early.
  if (process[stream].listenerCount("error") === 0) process[stream].on("error", () => undefined);
  process[stream].write(data);
}

function usesColor(stream: Stream, { flags, common }: Invocation): boolean {
  return !flags["no-color"] && wantsColor(process[stream].isTTY, common.env);
}

export async function present(
  invocation: Invocation,
  presentation: Presentation,
): Promise<ExitCode> {
  const { format, quiet, verbose } = invocation.flags;
  const { exitCode, summary } = presentation;
  if (format === "json") {
    const value = {
      ...toEnvelope(exitCode, presentation.diagnostics),
      ...presentation.json?.(),
    };
    write("stdout", `${escapeControls(JSON.stringify(value, null, 2))}\n`);
    return exitCode;
  }

  const diagnostics = presentation.diagnostics.filter(
    ({ severity }) => !quiet || severity !== "warning",
  );
  write("stdout", presentation.text?.(await loadPalette(usesColor("stdout", invocation))) ?? "");
  if (format === "github") {
    write("stdout", diagnostics.map((await import("./github.js")).annotation).join(""));
  } else {
    const palette = await loadPalette(usesColor("stderr", invocation));
    write(
      "stderr",
      verbose
        ? diagnostics.map((one) => diagnosticText(one, palette, true)).join("")
        : groupedText(diagnostics, palette, presentation.mostWarnings),
    );
  }
  if (summary !== undefined && !quiet) write("stderr", `${escapeControls(summary)}\n`);
  return exitCode;
}

/** The diff, and then all that `present` says. */
export async function presentRun(
  invocation: Invocation,
  result: RunResult,
  closing: Pick<Presentation, "summary" | "mostWarnings">,
): Promise<ExitCode> {
  const { format = "text", quiet, verbose } = invocation.flags;
  const { exitCode, changes, applied } = result;
  let { diagnostics } = result;
  if (format === "github") {
    const { staleBlocks, staleLinks } = await import("./github.js");
    diagnostics = [
      ...changes.flatMap((change) => staleBlocks(change, applied !== "nowhere")),
      ...changes.flatMap((change) => staleLinks(change, applied !== "nowhere")),
      ...diagnostics,
    ];
  } else if (format === "text" && !quiet) {
    const color = usesColor("stdout", invocation);
    const palette = await loadPalette(color);
    // Once the fix is staged, a person reads the diff. A pipe may still want all of the patch.
    const isRead = process.stdout.isTTY || invocation.common.env.GIT_INDEX_FILE !== undefined;
    const folds = applied === "index" && isRead && !verbose && changes.length > 1;
    const shown = folds
      ? (await import("./repeats.js")).withoutRepeats(changes)
      : changes.map((change) => ({ change, note: "" }));
    const diffs = shown.map(async ({ change, note }) => {
      const diff =
        color || process.stdout.isTTY
          ? Buffer.from(terminalDiff(change, palette))
          : await applicablePatch(change, result.hashAlgorithm);
      return Buffer.concat([diff, Buffer.from(note)]);
    });
    if (diffs.length > 0) write("stdout", Buffer.concat(await Promise.all(diffs)));
  }
  return present(invocation, { exitCode, diagnostics, json: () => toReport(result), ...closing });
}

export function isTerminal(): boolean {
  return process.stdout.isTTY;
}
