import { CodeLensRefreshRequest } from "vscode-languageserver";
import { messageOf } from "../core/diagnostic.js";
import type { Client } from "./client.js";
import { diagnose } from "./diagnostics.js";
import { GENERATED_TEXT, generatedRanges } from "./generated-text.js";
import type { OpenFile } from "./open-files.js";
import type { Workspace } from "./workspace.js";

const TYPING_PAUSE_MS = 150;

/**
 * The project's code may write a file each time that it runs, which would never end. So after so
 * many passes in a row that only such files asked for, they are passed over.
 */
const MOST_ECHOES = 3;

/** Sends what the editor shows unasked. Any change may reach any open file. */
export class Publisher {
  private timer: NodeJS.Timeout | undefined;
  private passes = 0;
  private echoesInRow = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly client: Client,
  ) {}

  afterTyping(): void {
    this.stop();
    this.soon();
  }

  soon(): void {
    this.echoesInRow = 0;
    this.schedule();
  }

  /** For a change that may be our own doing. Tells whether it counts. */
  afterEcho(): boolean {
    if (!this.timer && ++this.echoesInRow > MOST_ECHOES) return false;
    this.schedule();
    return true;
  }

  /** Drops the pass that is under way, and the one that waits. */
  stop(): void {
    this.passes++;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** A wait that has begun is not made longer, since a build may write files for minutes. */
  private schedule(): void {
    this.timer ??= setTimeout(() => void this.publishAll().catch(this.log), TYPING_PAUSE_MS);
  }

  private async publishAll(): Promise<void> {
    this.timer = undefined;
    const pass = ++this.passes;
    // The file that is being typed in comes first.
    const files = this.workspace.openFiles.reverse();
    await this.workspace.inOneRound(async () => {
      for (const file of files) if (this.passes === pass) await this.publish(file, pass);
    });
    if (this.passes === pass && this.client.offers.refreshesLenses)
      await this.client.connection.sendRequest(CodeLensRefreshRequest.type);
  }

  private async publish(file: OpenFile, pass: number): Promise<void> {
    const { connection, offers } = this.client;
    const { uri, version } = file;
    const found = await this.workspace
      .withView(uri, async (view) => ({
        diagnostics: await diagnose(view),
        ranges: await generatedRanges(view),
      }))
      .catch(this.log);
    if (this.passes !== pass || !this.workspace.openFiles.includes(file)) return;
    const { diagnostics = [], ranges = [] } = found ?? {};
    await connection.sendDiagnostics({ uri, diagnostics });
    if (offers.generatedText)
      await connection.sendNotification(GENERATED_TEXT, { uri, version, ranges });
  }

  private readonly log = (error: unknown): undefined => {
    this.client.connection.console.error(messageOf(error));
  };
}
