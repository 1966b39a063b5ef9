import type { ExitCode } from "../session/result.js";
import { serve } from "./server.js";
import type { Invocation } from "../commands/command.js";

export function run({ common }: Invocation): Promise<ExitCode> {
  serve(common);
  // The connection ends the process when the client says so, or leaves.
  return new Promise(() => undefined);
}
