import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import {
  CodeActionKind,
  createConnection,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { messageOf } from "../core/diagnostic.js";
import { ownValue } from "../formats/data/values.js";
import type { CommonOptions } from "../session/result.js";
import type { View } from "./analysis.js";
import { complete } from "./completion.js";
import { diagnose, quickFixes } from "./diagnostics.js";
import { definition, hover, symbols } from "./navigation.js";
import { OpenFiles } from "./open-files.js";
import { prepareRename, references, rename } from "./references.js";

const TYPING_PAUSE_MS = 150;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ["=", "/", "|", '"', "#"] },
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Serves until the client ends the process. */
export function serve(options: CommonOptions): void {
  const connection = createConnection(process.stdin, process.stdout);
  let files = new OpenFiles({ ...options, trusted: false }, undefined);

  connection.onInitialize((params) => {
    const uri = params.workspaceFolders?.[0]?.uri ?? ownValue(params, "rootUri");
    const folder =
      typeof uri === "string" && uri.startsWith("file:") ? resolve(fileURLToPath(uri)) : undefined;
    const trusted = ownValue(params.initializationOptions, "trusted") === true;
    files = new OpenFiles({ ...options, trusted }, folder);
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: "docs-staged", version: PACKAGE_VERSION },
    };
  });

  let timer: NodeJS.Timeout | undefined;
  /** Any change may reach any open file. */
  function diagnoseSoon(): void {
    clearTimeout(timer);
    const own = setTimeout(() => void publishAll(() => timer === own), TYPING_PAUSE_MS);
    timer = own;
  }
  async function publishAll(isLatest: () => boolean): Promise<void> {
    for (const uri of [...files.texts.keys()]) {
      const diagnostics = await files.withView(uri, diagnose).catch((error: unknown) => {
        connection.console.error(messageOf(error));
      });
      if (!isLatest()) return;
      await connection.sendDiagnostics({ uri, diagnostics: diagnostics ?? [] });
    }
  }

  connection.onDidOpenTextDocument(({ textDocument: { uri, text } }) => {
    files.texts.set(uri, text);
    diagnoseSoon();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri }, contentChanges }) => {
    for (const { text } of contentChanges) files.texts.set(uri, text);
    diagnoseSoon();
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    files.texts.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    diagnoseSoon();
  });
  connection.onDidSaveTextDocument(diagnoseSoon);
  connection.onDidChangeWatchedFiles(diagnoseSoon);

  const answer =
    <Params extends { textDocument: { uri: string } }, Result>(
      work: (view: View, params: Params) => Result | Promise<Result>,
    ) =>
    async (params: Params): Promise<Result | null> =>
      (await files.withView(params.textDocument.uri, (view) => work(view, params))) ?? null;

  connection.onDefinition(answer((view, { position }) => definition(view, position)));
  connection.onReferences(
    answer((view, { position, context }) => references(view, position, context.includeDeclaration)),
  );
  connection.onHover(answer((view, { position }) => hover(view, position)));
  connection.onCompletion(answer((view, { position }) => complete(view, position)));
  connection.onPrepareRename(answer((view, { position }) => prepareRename(view, position)));
  connection.onRenameRequest(
    answer((view, { position, newName }) => rename(view, position, newName)),
  );
  connection.onDocumentSymbol(answer(symbols));
  connection.onCodeAction(answer((view, { range }) => quickFixes(view, range)));
  connection.listen();
}
