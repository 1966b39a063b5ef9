import type { ChildProcess } from "node:child_process";
import { Uri, workspace, type LogOutputChannel, type WorkspaceFolder } from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  type InitializeParams,
  type Middleware,
  type Range,
} from "vscode-languageclient/node";
import type { Tint } from "./tint.js";

interface GeneratedText {
  readonly uri: string;
  readonly version: number;
  readonly ranges: Range[];
}

/** Speaks to the server of one folder. */
export class Client extends LanguageClient {
  constructor(folder: WorkspaceFolder, server: ChildProcess, log: LogOutputChannel, tint: Tint) {
    const { stdout: reader, stdin: writer } = server;
    if (!reader || !writer) throw new Error("it has no stdio");
    super("docs-staged", "docs-staged", () => Promise.resolve({ reader, writer }), {
      workspaceFolder: folder,
      // Any file may be a source, and the server has to see its unsaved text.
      documentSelector: [{ scheme: "file" }],
      initializationOptions: { trusted: workspace.isTrusted, sendsEveryFile: true },
      outputChannel: log,
      middleware: keptTo(folder),
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart }),
      },
    });
    this.onNotification("docs-staged/generatedText", ({ uri, version, ranges }: GeneratedText) => {
      const converted = ranges.map((range) => this.protocol2CodeConverter.asRange(range));
      if (isIn(folder, Uri.parse(uri))) tint.set(uri, version, converted);
    });
  }

  /** Only logs. The library would show several messages for one failure, and none with its cause. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { generatedText: true };
  }
}

function isIn(folder: WorkspaceFolder, uri: Uri): boolean {
  return workspace.getWorkspaceFolder(uri)?.uri.toString() === folder.uri.toString();
}

/** Each server is sent every file, but speaks only for those of its own folder. */
function keptTo(folder: WorkspaceFolder): Middleware {
  return {
    sendRequest(type, params, token, next) {
      const uri = (params as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri;
      const isOurs = uri === undefined || isIn(folder, Uri.parse(uri));
      return isOurs ? next(type, params, token) : Promise.resolve(null as never);
    },
    handleDiagnostics(uri, diagnostics, next) {
      next(uri, isIn(folder, uri) ? diagnostics : []);
    },
    // In a language that folds by indentation, any fold of ours would put an end to all others.
    provideFoldingRanges: (document, context, token, next) =>
      document.languageId === "markdown" ? next(document, context, token) : undefined,
  };
}
