import type { Survey } from "../survey.js";
import type { Manager } from "./manager.js";
import { git, husky, lintStaged } from "./shell-hooks.js";
import { lefthook, preCommit } from "./yaml-hooks.js";

const MANAGERS: readonly Manager[] = [husky, preCommit, lefthook, lintStaged];

/** The manager of that name, or else the one that the project uses. */
export function chooseManager(survey: Survey, name?: string): Manager {
  return (
    MANAGERS.find((manager) =>
      name === undefined ? manager.isInUse(survey) : manager.name === name,
    ) ?? git
  );
}
