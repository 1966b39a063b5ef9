import type { Diagnostic } from "../../core/diagnostic.js";
import { present } from "../../report/output.js";
import type { Palette } from "../../report/palette.js";
import { openRepository } from "../../repository/git/repository.js";
import { realFolder, usageProblem } from "../../session/arguments.js";
import { countedCopies } from "../../session/copies/copy.js";
import { textFlag, type Invocation } from "../../session/invocation.js";
import type { CommonOptions, ExitCode } from "../../session/result.js";
import { withWorkTree, type WorkTree } from "../../session/work-tree.js";
import { planWiring } from "../../wiring/plan.js";
import type { Step } from "../../wiring/step.js";
import { Survey } from "../../wiring/survey.js";
import { trailOf } from "../../wiring/trail.js";
import { adoptDialects } from "./adopt.js";
import { carryOut, manualSteps } from "./carry-out.js";
import { stepsJson, stepsText } from "./steps-text.js";

export interface InitOptions extends CommonOptions {
  readonly manager?: string;
  readonly dryRun?: boolean;
}

export interface Wiring {
  readonly manager: string;
  readonly packageManager: string;
  readonly steps: readonly Step[];
  readonly notes: readonly Diagnostic[];
  /** How many copies could become blocks. Undefined if there are blocks already. */
  readonly copies: number | undefined;
}

export async function init(options: InitOptions): Promise<Wiring> {
  const survey = await Survey.of(
    await openRepository(realFolder(options.cwd), options.env),
    options,
  );
  const { manager, steps: planned } = planWiring(survey, options.manager);
  const take = async (steps: readonly Step[]): Promise<readonly Step[]> => {
    if (!options.dryRun) await carryOut(survey.root, steps);
    return steps;
  };
  // One after the other, since both may edit package.json.
  const wiring = await take(planned);
  return withWorkTree(options, async (workTree) => {
    const documents = await workTree.docs.documentsAmong();
    const { steps, notes } = await adoptDialects(
      workTree,
      documents,
      trailOf(survey, "pre-commit"),
    );
    const adoption = await take(steps);
    const hasBlocks = adoption.length > 0 || documents.some(({ blocks }) => blocks.length > 0);
    return {
      manager,
      packageManager: survey.packageManager,
      steps: [...wiring, ...adoption],
      notes,
      copies: hasBlocks ? undefined : await countCopies(workTree),
    };
  });
}

async function countCopies(workTree: WorkTree): Promise<number> {
  const { findCopies } = await import("../../session/copies/find.js");
  // The hook is wired by now, and `suggest` reports its own failures.
  const found = await findCopies(workTree, workTree.docs.snapshot.list()).catch(() => undefined);
  return found?.copies.flatMap(({ places }) => places).length ?? 0;
}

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
  if (flags.readme) return (await import("./readme.js")).run(invocation);
  const dryRun = flags["dry-run"] === true;
  const wiring = await init({ ...common, manager: textFlag(invocation, "manager"), dryRun });
  const { manager, packageManager, steps } = wiring;
  return present(invocation, {
    exitCode: 0,
    diagnostics: [...manualSteps(steps), ...wiring.notes],
    text: (palette) => (flags.quiet ? "" : wiringText(wiring, dryRun, palette)),
    json: () => ({ manager, packageManager, dryRun, steps: stepsJson(steps) }),
  });
}

const FIRST_BLOCK = `
There are no blocks yet. To show a file in a page, put these two lines there, and commit the page:

    <!-- {=code:"path/to/file"} -->
    <!-- {/code} -->
`;

function nextStep(copies: number | undefined): string {
  if (copies === undefined) return "";
  if (copies === 0) return FIRST_BLOCK;
  return `\nThere are no blocks yet, but the documents hold ${countedCopies(copies)}. \`docs-staged suggest\` lists them.\n`;
}

function wiringText(wiring: Wiring, dryRun: boolean, palette: Palette): string {
  const { manager, packageManager, steps, copies } = wiring;
  const hooks = manager === "git" ? "plain git hooks" : manager;
  const done =
    stepsText(steps, dryRun, palette) ||
    (steps.length > 0 ? "Nothing was changed.\n" : "Already wired: nothing to change.\n");
  return `Using ${hooks} and ${packageManager}.\n${done}${nextStep(copies)}`;
}
