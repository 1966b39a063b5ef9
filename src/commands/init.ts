import { openRepository } from "../git/repository.js";
import { adoptDialects } from "../init/adopt.js";
import { carryOut } from "../init/carry-out.js";
import type { Step } from "../init/step.js";
import { Survey } from "../init/survey.js";
import { planWiring } from "../init/wiring.js";
import { realFolder } from "./arguments.js";
import type { CommonOptions } from "./result.js";
import { withSession } from "./session.js";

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
  return withSession(options, async (session) => {
    const documents = await session.workspace.documentsAmong();
    const adoption = await take(await adoptDialects(session, documents));
    return {
      manager,
      packageManager: survey.packageManager,
      steps: [...wiring, ...adoption],
      hasBlocks: adoption.length > 0 || documents.some(({ blocks }) => blocks.length > 0),
    };
  });
}
