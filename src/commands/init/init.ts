import { countedCopies } from "../../copies/copy.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { present } from "../../report/output.js";
import type { Palette } from "../../report/palette.js";
import { openRepository } from "../../repository/git/repository.js";
import { realFolder, usageProblem } from "../../session/arguments.js";
import { textFlag, type Invocation } from "../../session/invocation.js";
import type { CommonOptions, ExitCode } from "../../session/result.js";
import { withWorkTree, type WorkTree } from "../../session/work-tree.js";

import { MANIFEST } from "../../config/file-names.js";
import { fromRoot } from "../../session/arguments.js";
import { inFolder, isMarkdown } from "../../text/paths.js";
import { escapeControls } from "../../text/quoting.js";
import { adviceForOtherClones } from "../../wiring/other-clones.js";
import { planWiring } from "../../wiring/plan.js";
import type { Step } from "../../wiring/step.js";
import { Survey } from "../../wiring/survey.js";
import { trailOf } from "../../wiring/trail.js";
import { adoptDialects } from "./adopt.js";
import { carryOut, manualSteps } from "./carry-out.js";
import { addToOurConfig } from "./our-config.js";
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
  readonly otherClones: string | undefined;
  readonly guardsLinks: boolean;
  /** How many copies are known that could become blocks. Undefined if there are blocks already. */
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
  // Wiring and adopting run one after the other, since both may edit package.json.
  const wiring = await take(planned);
  const isGuarded = !planned.some(({ kind, bearsOn }) => kind === "manual" && !bearsOn);
  return withWorkTree(options, async (workTree) => {
    const documents = await workTree.docs.documentsAmong();
    const { steps, notes } = await adoptDialects(
      workTree,
      documents,
      isGuarded ? trailOf(survey, "pre-commit") : undefined,
    );
    const adoption = await take(steps);
    const linking = await take(turnOnLinks(workTree));
    const hasBlocks = adoption.length > 0 || documents.some(({ blocks }) => blocks.length > 0);
    return {
      manager,
      packageManager: survey.packageManager,
      steps: [...wiring, ...adoption, ...linking],
      guardsLinks: workTree.docs.guardsLinks || linking.some(({ kind }) => kind === "write"),
      notes,
      otherClones:
        isGuarded && manager.startsWith("git") ? adviceForOtherClones(survey) : undefined,
      copies: hasBlocks ? undefined : await countCopies(workTree),
    };
  });
}

function turnOnLinks({ root, cwd, docs }: WorkTree): Step[] {
  const here = inFolder(fromRoot(root, cwd, "."), MANIFEST);
  const project = docs.projectOf(here);
  if (docs.linksSetIn(here) || project.failures.length > 0) return [];
  const step = addToOurConfig(
    root,
    project,
    [{ keys: ["links"], value: true }],
    "makes links follow the files and headings that you rename",
  );
  return [
    step.kind === "manual"
      ? {
          ...step,
          reason: `links follow renamed files and headings only with a key in ${step.path ?? "the config"}`,
        }
      : step,
  ];
}

/** A package manager runs this for everyone, on every install. So it only switches the hooks on. */
async function initOnInstall(invocation: Invocation): Promise<ExitCode> {
  const { common } = invocation;
  // An image or an unpacked archive has no repository, and needs no hook.
  const repository = await openRepository(realFolder(common.cwd), common.env).catch(
    () => undefined,
  );
  const survey = repository && (await Survey.of(repository, common));
  const planned = survey ? planWiring(survey, textFlag(invocation, "manager")) : undefined;
  const steps = (planned?.steps ?? []).filter((step) =>
    step.kind === "write" ? !survey?.isInWorkTree(step.path) : step.kind === "run" || !step.bearsOn,
  );
  if (survey) await carryOut(survey.root, steps);
  return present(invocation, {
    exitCode: 0,
    diagnostics: manualSteps(steps),
    json: () => ({
      manager: planned?.manager ?? null,
      packageManager: survey?.packageManager ?? null,
      dryRun: false,
      steps: stepsJson(steps),
    }),
  });
}

/** With more, counting copies would take longer than all the rest. */
const FEW = { files: 300, pages: 30 };

async function countCopies(workTree: WorkTree): Promise<number> {
  const paths = workTree.docs.snapshot.list();
  if (paths.length > FEW.files || paths.filter(isMarkdown).length > FEW.pages) return 0;
  const { findCopies } = await import("../../copies/find.js");
  // A failure here must not fail `init`: the hook is wired, and `suggest` would report it.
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
  const isInstall = /^(?:prepare|(?:pre|post)?install)$/.test(common.env.npm_lifecycle_event ?? "");
  if (isInstall && !dryRun) return initOnInstall(invocation);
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

\`docs-staged suggest\` finds the copies that could be blocks.
`;

function nextStep({ copies, guardsLinks }: Wiring): string {
  if (copies === undefined) return "";
  const guarded = guardsLinks
    ? "\nWith the config committed, the hook guards the links in your Markdown pages.\n"
    : "";
  if (copies === 0) return guarded + FIRST_BLOCK;
  return `${guarded}\nThere are no blocks yet, but the documents hold ${countedCopies(copies)}. \`docs-staged suggest\` lists them.\n`;
}

function wiringText(wiring: Wiring, dryRun: boolean, palette: Palette): string {
  const { manager, packageManager, steps, otherClones } = wiring;
  const hooks = manager === "git" ? "plain git hooks" : manager;
  const done =
    stepsText(steps, dryRun, palette) ||
    (steps.length > 0 ? "Nothing was changed.\n" : "Already wired: nothing to change.\n");
  const sharing = otherClones === undefined ? "" : `\n${escapeControls(otherClones)}\n`;
  return `Using ${hooks} and ${packageManager}.\n${done}${sharing}${nextStep(wiring)}`;
}
