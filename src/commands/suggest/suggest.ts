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
import { suggestionsText } from "./print.js";
import { toSuggestions } from "./suggestions.js";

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
  const suggestions = toSuggestions(findings);
  const { warnings } = findings;
  if (!flags.write || flags.format === "json")
    return present(invocation, {
      exitCode: 0,
      diagnostics: warnings,
      summary,
      json: () => ({
        ...toReport({ ...result, diagnostics: warnings }),
        suggestions: suggestions.map(({ json }) => json()),
      }),
      text: (palette) => suggestionsText(suggestions, palette, flags.verbose === true),
    });
  // The diff has stdout to itself, so that it stays a patch.
  const diagnostics = [...warnings, ...suggestions.flatMap(({ notes = [] }) => notes)];
  return presentRun(invocation, { ...result, diagnostics }, { summary });
}

function summaryOf({ copies, drifts, staleVersions, help }: Findings, isWritten: boolean): string {
  const places = countedCopies(copies.flatMap((copy) => copy.places).length);
  const tagged = isWritten
    ? `Tagged ${places}. Review the diff, and stage it.`
    : `Found ${places}. \`docs-staged suggest --write\` adds the tags.`;
  const sentence = ({ length }: readonly unknown[], what: string, remedy: string): string =>
    length > 0 ? ` ${what}: ${length}. ${remedy}.` : "";
  return (
    (copies.length > 0 ? tagged : "Found no copy to tag.") +
    sentence(staleVersions, "Versions that differ", "Correct each, unless it is meant") +
    sentence(drifts, "Near copies that have drifted", "Make each exact, or leave it") +
    sentence(help, "Copies of a command's help", "Paste the tags and the config")
  );
}
