import { countedCopies } from "../../copies/copy.js";
import { findCopies, type Findings } from "../../copies/find.js";
import { Problem, throwAny } from "../../core/diagnostic.js";
import { collectOften } from "../../os/engine.js";
import { holdingSignals } from "../../os/signals.js";
import { toReport } from "../../report/json.js";
import { present, presentRun } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";
import { replaceFiles, toWrite } from "../../repository/apply/files.js";
import type { Invocation } from "../../session/invocation.js";
import { NOTHING_TO_DO, type ExitCode, type RunResult } from "../../session/result.js";
import { pathsNamed } from "../../session/selection.js";
import { withWorkTree } from "../../session/work-tree.js";
import { findingsText, toNote, toSuggestions } from "./print.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands, flags } = invocation;
  collectOften();
  const { findings, result } = await withProgress(invocation, (options) =>
    withWorkTree(options, async (workTree) => {
      throwAny(
        workTree.docs.projects.flatMap(({ failures }) => failures.map((one) => new Problem(one))),
      );
      const found = await findCopies(
        workTree,
        await pathsNamed(workTree, operands),
        options.onProgress,
      );
      if (!flags.write || found.changes.length === 0)
        return { findings: found, result: NOTHING_TO_DO };
      await holdingSignals(() => {
        replaceFiles(workTree.git?.repository ?? workTree, found.changes.map(toWrite));
        return Promise.resolve();
      });
      const hashAlgorithm = workTree.git?.repository.hashAlgorithm;
      const written: RunResult = {
        ...NOTHING_TO_DO,
        changes: found.changes,
        applied: "work-tree",
        hashAlgorithm,
      };
      return { findings: found, result: written };
    }),
  );
  const summary = summaryOf(findings, flags.write === true);
  const json = (): object => ({ ...toReport(result), suggestions: toSuggestions(findings) });
  if (!flags.write || flags.format === "json")
    return present(invocation, {
      exitCode: 0,
      diagnostics: [],
      summary,
      json,
      text: (palette) => findingsText(findings, palette, flags.verbose === true),
    });
  // The diff has stdout to itself, so that it stays a patch.
  return presentRun(
    invocation,
    { ...result, diagnostics: findings.drifts.map(toNote) },
    { summary },
  );
}

function summaryOf({ copies, drifts }: Findings, isWritten: boolean): string {
  const places = countedCopies(copies.flatMap((copy) => copy.places).length);
  const drifted =
    drifts.length > 0
      ? ` Near copies that have drifted: ${drifts.length}. Make each exact, or leave it.`
      : "";
  if (copies.length === 0) return `Found no copy to tag.${drifted}`;
  return isWritten
    ? `Tagged ${places}. Review the diff, and stage it.${drifted}`
    : `Found ${places}. \`docs-staged suggest --write\` adds the tags.${drifted}`;
}
