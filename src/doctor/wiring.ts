import type { CommonOptions } from "../commands/result.js";
import type { Session } from "../commands/session.js";
import { toDiagnostic, type Diagnostic } from "../core/diagnostic.js";
import { chooseManager } from "../init/managers/index.js";
import type { Step } from "../init/step.js";
import { Survey } from "../init/survey.js";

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
export async function checkWiring({ git }: Session, options: CommonOptions): Promise<WiringState> {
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
    const survey = await Survey.of(git.repository, options);
    const manager = chooseManager(survey);
    const diagnostics = (await manager.wire(survey)).map(toFinding);
    if (manager.name === "husky" && options.env.HUSKY === "0") {
      diagnostics.push(unwired("HUSKY=0 switches every hook off", "Unset it."));
    }
    return {
      manager: diagnostics.some(({ severity }) => severity === "blocker")
        ? undefined
        : manager.name,
      diagnostics,
    };
  } catch (error) {
    return { diagnostics: [toDiagnostic(error)] };
  }
}

function toFinding(step: Step): Diagnostic {
  switch (step.kind) {
    case "manual":
      return { ...unwired(step.reason, step.remedy), detail: step.snippet };
    case "run":
      return unwired(`the hooks are not installed: \`${step.shown}\` has not been run`, INIT);
    case "write":
      return step.path.endsWith("pre-merge-commit")
        ? unwired(
            `${step.path} does not run docs-staged, so a merge may commit stale blocks`,
            INIT,
            "warning",
          )
        : unwired(`no hook is wired: ${step.path} does not run docs-staged`, INIT);
  }
}
