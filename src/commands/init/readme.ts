// `init --readme`: a starter readme with mdat's tags, filled before anything is written.
import { readdirSync } from "node:fs";
import { isError, type Diagnostic } from "../../core/diagnostic.js";
import {
  starterReadme,
  STARTERS,
  type StarterForm,
  type StarterName,
} from "../../dialects/mdat/starters.js";
import { present } from "../../report/output.js";
import { prompt } from "../../report/prompt.js";
import { withSources } from "../../repository/snapshots/overlay.js";
import { fromRoot, realFolder, usageProblem } from "../../session/arguments.js";
import { textFlag, type Invocation } from "../../session/invocation.js";
import { exitCodeOf, type CommonOptions, type ExitCode } from "../../session/result.js";
import { planSelection } from "../../session/selection.js";
import { withWorkTree, type WorkTreeOptions } from "../../session/work-tree.js";
import { didYouMean } from "../../text/nearest.js";
import { sourceFromText, type Source } from "../../text/source.js";
import type { Step } from "../../wiring/step.js";
import { readFromDisk } from "../../wiring/survey.js";
import { carryOut, manualSteps } from "./carry-out.js";
import { addToOurConfig } from "./our-config.js";
import { stepsJson, stepsText } from "./steps-text.js";

interface ReadmeOptions extends CommonOptions {
  readonly starter: StarterName;
  readonly form: StarterForm;
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

/** The name to write the readme under. Fails if that would replace one unasked. */
function readmeName({ cwd, force }: Pick<ReadmeOptions, "cwd" | "force">): string {
  const present = readdirSync(realFolder(cwd)).filter((name) => /^readme(?:\.\w+)?$/i.test(name));
  if (present[0] !== undefined && !force) {
    throw usageProblem(`${present[0]} is already there`, "Add --force to replace it.");
  }
  return present.find((name) => /\.md$/i.test(name)) ?? "README.md";
}

function withFiles(options: CommonOptions, sources: readonly Source[]): WorkTreeOptions {
  return { ...options, unsaved: (files) => withSources(files, sources) };
}

async function writeReadme(
  options: ReadmeOptions,
): Promise<{ steps: readonly Step[]; diagnostics: readonly Diagnostic[] }> {
  const name = readmeName(options);
  const { root, path } = await withWorkTree(options, (workTree) =>
    Promise.resolve({ root: workTree.root, path: fromRoot(workTree.root, workTree.cwd, name) }),
  );
  const starter = sourceFromText(path, starterReadme(options.starter, options.form));
  const steps = await withWorkTree(
    withFiles(options, [starter]),
    async ({ docs }): Promise<Step[]> => {
      const document = await docs.document(path);
      if (document && document.blocks.length + document.diagnostics.length > 0) return [];
      const addition = { keys: ["dialects", "mdat"], value: true };
      return [addToOurConfig(root, docs.projectOf(path), [addition], "switches mdat's tags on")];
    },
  );

  const configs = steps.flatMap((step) => (step.kind === "write" ? step.after : []));
  const { changes, diagnostics } = await withWorkTree(
    withFiles(options, [starter, ...configs]),
    async (workTree) =>
      planSelection(workTree, { documents: await workTree.docs.documentsAmong([path]) }),
  );
  if (diagnostics.some(isError)) return { steps: [], diagnostics };
  const after = changes[0]?.after.source ?? starter;
  steps.push({
    kind: "write",
    path,
    before: readFromDisk(root, path),
    after,
    purpose: `holds the starter "${options.starter}"`,
  });
  if (!options.dryRun) await carryOut(root, steps);
  return { steps, diagnostics };
}

const NAMES = STARTERS.map(({ name }) => name);
const CHOOSE = `Name one of ${NAMES.join(", ")}.`;

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { common, flags } = invocation;
  const options = { ...common, force: flags.force === true, dryRun: flags["dry-run"] === true };
  // Checked before the prompt, so that nobody answers it in vain.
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
  const menu = STARTERS.map(
    ({ name, description }, index) => `  ${index + 1}. ${name}: ${description}\n`,
  );
  const answer = await prompt(`${menu.join("")}Which readme? [1] `);
  if (answer === undefined) throw usageProblem("--readme needs a template", CHOOSE);
  return NAMES[Number(answer || 1) - 1] ?? answer;
}
