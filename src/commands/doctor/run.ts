import { doctor } from "./doctor.js";
import { exitCodeOf, type ExitCode } from "../../session/result.js";
import { counted } from "../../text/wording.js";
import type { Invocation } from "../command.js";
import { present } from "../../report/output.js";
import { withProgress } from "../../report/progress.js";

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { diagnostics, manager, blocks } = await withProgress(invocation, doctor);
  const wiring = manager === undefined ? "" : `The hook is wired through ${manager}. `;
  const findings =
    diagnostics.length > 0 ? counted(diagnostics.length, "finding") : "nothing to mend";
  return present(invocation, {
    exitCode: exitCodeOf(diagnostics),
    diagnostics,
    summary: `${wiring}Checked ${counted(blocks, "block")}: ${findings}.`,
    json: () => ({ checked: blocks, manager: manager ?? null }),
  });
}
