import type { ExitCode } from "../../commands/result.js";
import { serve } from "../../lsp/server.js";
import type { Invocation } from "../command.js";

export function run({ common }: Invocation): Promise<ExitCode> {
  serve(common);
  // The connection ends the process when the client says so, or leaves.
  return new Promise(() => undefined);
}
