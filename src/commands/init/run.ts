import { usageProblem } from "../../session/arguments.js";
import { init } from "./init.js";
import type { ExitCode } from "../../session/result.js";
import { manualSteps } from "./carry-out.js";
import { stepsJson, wiringText } from "./steps-text.js";
import { textFlag, type Invocation } from "../command.js";
import { present } from "../../report/output.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { common, flags } = invocation;
  const misplaced = (flags.readme ? ["manager"] : ["explicit", "force"]).find(
    (name) => flags[name],
  );
  if (misplaced) {
    throw usageProblem(
      `--${misplaced} ${flags.readme ? "does not go" : "goes only"} with --readme`,
      "Leave it out.",
    );
  }
  if (flags.readme) return (await import("./run-readme.js")).run(invocation);
  const dryRun = flags["dry-run"] === true;
  const wiring = await init({ ...common, manager: textFlag(invocation, "manager"), dryRun });
  const { manager, packageManager, steps } = wiring;
  return present(invocation, {
    exitCode: 0,
    diagnostics: manualSteps(steps),
    text: (palette) => (flags.quiet ? "" : wiringText(wiring, dryRun, palette)),
    json: () => ({ manager, packageManager, dryRun, steps: stepsJson(steps) }),
  });
}
