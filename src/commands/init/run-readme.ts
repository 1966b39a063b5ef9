import { createInterface } from "node:readline/promises";
import { usageProblem } from "../../session/arguments.js";
import { readmeName, writeReadme } from "./readme.js";
import { exitCodeOf, type ExitCode } from "../../session/result.js";
import { STARTERS, type StarterName } from "../../dialects/mdat/starters.js";
import { manualSteps } from "./carry-out.js";
import { stepsJson, stepsText } from "./steps-text.js";
import { didYouMean } from "../../text/nearest.js";
import { textFlag, type Invocation } from "../command.js";
import { present } from "../../report/output.js";

const NAMES = STARTERS.map(({ name }) => name);
const CHOOSE = `Name one of ${NAMES.join(", ")}.`;

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { common, flags } = invocation;
  const options = { ...common, force: flags.force === true, dryRun: flags["dry-run"] === true };
  // Before the question, so that nobody answers it in vain.
  readmeName(options);
  const starter = starterNamed(textFlag(invocation, "readme") ?? (await ask()));
  const { steps, diagnostics } = await writeReadme({
    ...options,
    starter,
    form: flags.explicit ? "explicit" : "compound",
  });
  return present(invocation, {
    exitCode: exitCodeOf(diagnostics),
    diagnostics: [...diagnostics, ...manualSteps(steps)],
    text: (palette) => (flags.quiet ? "" : stepsText(steps, options.dryRun, palette)),
    summary:
      steps.length === 0 ? "The readme cannot be filled, so nothing was written." : undefined,
    json: () => ({ dryRun: options.dryRun, steps: stepsJson(steps) }),
  });
}

function starterNamed(given: string): StarterName {
  const name = NAMES.find((one) => one === given);
  if (name) return name;
  throw usageProblem(`"${given}" is not a starter readme`, didYouMean(given, NAMES) + CHOOSE);
}

async function ask(): Promise<string> {
  if (!process.stdin.isTTY) throw usageProblem("--readme needs a template", CHOOSE);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const menu = STARTERS.map(
    ({ name, description }, index) => `  ${index + 1}. ${name}: ${description}\n`,
  );
  const closed = new Promise<undefined>((resolve) => terminal.once("close", resolve));
  const answer = await Promise.race([
    terminal.question(`${menu.join("")}Which readme? [1] `).catch(() => undefined),
    closed,
  ]);
  terminal.close();
  if (answer === undefined) throw usageProblem("no template was chosen", CHOOSE);
  return NAMES[Number(answer.trim() || 1) - 1] ?? answer.trim();
}
