import { doctor } from "../../commands/doctor.js";
import { exitCodeOf, type ExitCode } from "../../commands/result.js";
import { counted } from "../../text/wording.js";
import type { Invocation } from "../command.js";
import { present } from "../output.js";
import { withProgress } from "../progress.js";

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
