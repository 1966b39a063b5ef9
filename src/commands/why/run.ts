import { exitCodeOf, type ExitCode } from "../../session/result.js";
import { why } from "./why.js";
import { explanationJson, explanationText } from "../../report/graph.js";
import type { Invocation } from "../command.js";
import { present } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const [path = ""] = invocation.operands;
  const explanation = await withProgress(invocation, (common) => why({ ...common, path }));
  return present(invocation, {
    exitCode: exitCodeOf(explanation.diagnostics),
    diagnostics: explanation.diagnostics,
    text: (palette) => explanationText(explanation, palette),
    json: () => explanationJson(explanation),
  });
}
