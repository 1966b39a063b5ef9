import type { ChildProcess } from "node:child_process";
import { spawn } from "cross-spawn";
import { commands, window, workspace, type LogOutputChannel, type WorkspaceFolder } from "vscode";
import { Client } from "./client.js";
import { findProgram, type Program } from "./program.js";
import { Tint } from "./tint.js";

export const RESTART = "docs-staged.restart";

/** The language server of one folder, from its start to its end. */
export class Server {
  private readonly tint = new Tint();
  private child: ChildProcess | undefined;
  private client: Client | undefined;
  private isOver = false;

  constructor(
    private readonly folder: WorkspaceFolder,
    private readonly log: LogOutputChannel,
  ) {}

  start(): void {
    const { folder, log, tint } = this;
    try {
      const setting = workspace.getConfiguration("docs-staged", folder).get("path", "");
      const program = findProgram(folder.uri.fsPath, setting);
      log.info(
        `${folder.name}: ${program?.args[0] ?? program?.command ?? "no docs-staged is installed"}`,
      );
      if (!program) return;
      this.child = this.run(program);
      this.client = new Client(folder, this.child, log, tint);
      // The end of the process then reports the failure.
      this.client.start().catch(() => this.child?.kill());
    } catch (error) {
      void this.fail(error instanceof Error ? error.message : String(error));
    }
  }

  async stop(): Promise<void> {
    this.isOver = true;
    this.tint.dispose();
    // It fails for a server that has not started, or that does not answer.
    await this.client?.dispose().catch(() => undefined);
    this.child?.kill();
  }

  private run({ command, args, env }: Program): ChildProcess {
    const options = { cwd: this.folder.uri.fsPath, env: { ...process.env, ...env } };
    const child = spawn(command, [...args, "lsp"], options);
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.log.warn(text.trimEnd());
    });
    child.on("error", ({ message }) => {
      void this.fail(`${command} could not be run (${message}). Check docs-staged.path`);
    });
    child.on("close", (code, signal) => {
      void this.fail(`it ended with ${signal ?? `code ${String(code)}`}. The log may say why`);
    });
    return child;
  }

  private async fail(cause: string): Promise<void> {
    if (this.isOver) return;
    await this.stop();
    // A message makes a link of `[text](target)`, which a path may hold.
    const message = `docs-staged is not running in ${this.folder.name}: ${cause}.`.replaceAll(
      "](",
      "] (",
    );
    this.log.error(message);
    const choice = await window.showErrorMessage(message, "Try Again", "Show Log");
    if (choice === "Try Again") await commands.executeCommand(RESTART);
    if (choice === "Show Log") this.log.show();
  }
}
