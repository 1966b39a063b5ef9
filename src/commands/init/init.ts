import { openRepository } from "../../repository/git/repository.js";
import { realFolder } from "../../session/arguments.js";
import type { CommonOptions } from "../../session/result.js";
import { withWorkTree } from "../../session/work-tree.js";
import { planWiring } from "../../wiring/plan.js";
import type { Step } from "../../wiring/step.js";
import { Survey } from "../../wiring/survey.js";
import { adoptDialects } from "./adopt.js";
import { carryOut } from "./carry-out.js";

export interface InitOptions extends CommonOptions {
  readonly manager?: string;
  readonly dryRun?: boolean;
}

export interface Wiring {
  readonly manager: string;
  readonly packageManager: string;
  readonly steps: readonly Step[];
  readonly hasBlocks: boolean;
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
    const adoption = await take(await adoptDialects(workTree, documents));
    return {
      manager,
      packageManager: survey.packageManager,
      steps: [...wiring, ...adoption],
      hasBlocks: adoption.length > 0 || documents.some(({ blocks }) => blocks.length > 0),
    };
  });
}
