import { toDiagnostic, type Diagnostic } from "../../core/diagnostic.js";
import type { CommonOptions } from "../../session/result.js";
import type { WorkTree } from "../../session/work-tree.js";
import { planWiring } from "../../wiring/plan.js";
import type { Step } from "../../wiring/step.js";
import { Survey } from "../../wiring/survey.js";

export interface WiringState {
  /** Undefined unless every commit runs the hook. */
  readonly manager?: string;
  readonly diagnostics: readonly Diagnostic[];
}

const INIT = "Run `docs-staged init`.";

function unwired(
  message: string,
  remedy: string,
  severity: Diagnostic["severity"] = "blocker",
): Diagnostic {
  return { severity, code: "not-wired", message, remedy };
}

/** The hook is wired when `init` has nothing left to do. */
export async function checkWiring({ git }: WorkTree, options: CommonOptions): Promise<WiringState> {
  if (!git) {
    return {
      diagnostics: [
        unwired(
          "this is no git repository, so no hook runs",
          "Run `git init`, and `docs-staged init`.",
          "warning",
        ),
      ],
    };
  }
  try {
    const { manager, steps } = planWiring(await Survey.of(git.repository, options));
    const isWired = steps.every(({ bearsOn }) => bearsOn !== undefined);
    return { manager: isWired ? manager : undefined, diagnostics: steps.map(toFinding) };
  } catch (error) {
    return { diagnostics: [toDiagnostic(error)] };
  }
}

function toFinding(step: Step): Diagnostic {
  const severity =
    step.bearsOn === undefined ? "blocker" : step.bearsOn === "pushes" ? "note" : "warning";
  if (step.kind === "manual")
    return { ...unwired(step.reason, step.remedy, severity), detail: step.snippet };
  const cause =
    step.kind === "run"
      ? `\`${step.shown}\` has not been run`
      : `${step.path} does not run docs-staged`;
  if (step.bearsOn === "pushes")
    return unwired(`${cause}, so a rebase or a revert may push stale blocks`, INIT, severity);
  return step.bearsOn === "merges"
    ? unwired(`${cause}, so a merge may commit stale blocks`, INIT, severity)
    : unwired(`no hook is wired: ${cause}`, INIT, severity);
}
