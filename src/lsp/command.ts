import type { Command } from "../commands/command.js";

export const LSP: Command = {
  name: "lsp",
  endsProcess: true,
  about: "Run the language server on stdio",
  flags: {
    // The protocol's library reads this one from the arguments itself.
    clientProcessId: { value: "PID", about: "End when that process has ended" },
    stdio: { about: "Has no effect; some editors pass it" },
  },
  examples: ["docs-staged lsp"],
  async load() {
    const { serve } = await import("./server.js");
    return {
      run({ common }) {
        serve(common);
        // The connection ends the process when the client says so, or leaves.
        return new Promise(() => undefined);
      },
    };
  },
};
