import {
  CodeActionKind,
  createConnection,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import type { CommonOptions } from "../session/result.js";
import { followChanges } from "./changes.js";
import { Client, COMMANDS } from "./client.js";
import { complete } from "./completion.js";
import { Copies } from "./copies.js";
import { lenses } from "./lenses.js";
import { links } from "./links.js";
import { definition, hover } from "./navigation.js";
import { offersOf, type Offers } from "./offers.js";
import { folds, symbols } from "./outline.js";
import { quickFixes } from "./quick-fixes.js";
import { references } from "./references.js";
import { prepareRename, rename } from "./rename.js";
import { settingsOf } from "./settings.js";
import type { View } from "./view.js";
import { Workspace } from "./workspace.js";

/** Serves until the client ends the process. */
export function serve(options: CommonOptions): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => {
    const client = new Client(connection, offersOf(params.capabilities));
    const workspace = new Workspace(options, settingsOf(params), client);
    const copies = new Copies();
    const onWrite = followChanges(client, workspace, copies);
    answerRequests(connection, workspace, copies, onWrite);
    connection.onExecuteCommand((command) => client.execute(command));
    return {
      capabilities: capabilitiesFor(client.offers),
      serverInfo: { name: "docs-staged", version: PACKAGE_VERSION },
    };
  });
  connection.listen();
}

function capabilitiesFor({ preparesRename, actionLiterals }: Offers): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
    definitionProvider: true,
    referencesProvider: true,
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["=", "/", "|", '"', "#"] },
    renameProvider: preparesRename ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    documentLinkProvider: {},
    codeLensProvider: {},
    codeActionProvider: actionLiterals ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    executeCommandProvider: { commands: COMMANDS },
  };
}

function answerRequests(
  connection: Connection,
  workspace: Workspace,
  copies: Copies,
  onWrite: () => void,
): void {
  const answer =
    <Params extends { textDocument: { uri: string } }, Result>(
      work: (view: View, params: Params) => Promise<Result>,
    ) =>
    async (params: Params): Promise<NonNullable<Result> | null> =>
      (await workspace.withView(params.textDocument.uri, (view) => work(view, params))) ?? null;

  connection.onDefinition(answer((view, { position }) => definition(view, position)));
  connection.onReferences(
    answer((view, { position, context }) =>
      references(view, position, context.includeDeclaration, copies),
    ),
  );
  connection.onHover(answer((view, { position }) => hover(view, position)));
  connection.onCompletion(answer((view, { position }) => complete(view, position)));
  connection.onPrepareRename(answer((view, { position }) => prepareRename(view, position)));
  connection.onRenameRequest(
    answer((view, { position, newName }) => rename(view, position, newName)),
  );
  connection.onDocumentSymbol(answer(symbols));
  connection.onFoldingRanges(answer(folds));
  connection.onDocumentLinks(answer(links));
  connection.onCodeLens(answer((view) => lenses(view, copies)));
  connection.onCodeAction(answer((view, params) => quickFixes(view, params, onWrite)));
}
