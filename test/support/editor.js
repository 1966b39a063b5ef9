// An editor, as far as the language server can tell.
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { repository } from "./project.js";

/** All that the server can make use of. */
export const EVERYTHING = {
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    codeLens: { refreshSupport: true },
  },
  window: { showDocument: { support: true } },
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } },
      isPreferredSupport: true,
      disabledSupport: true,
    },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
  },
  experimental: { generatedText: true },
};

const documentOf = (text) => TextDocument.create("", "", 0, text);

export const applied = (text, edits) => TextDocument.applyEdits(documentOf(text), edits);

export const textIn = (text, range) => documentOf(text).getText(range);

/** Starts a server on a new repository with these files. */
export const connect = (t, files, settings) => connectTo(t, repository(t, files), settings);

/** `options` are the initialization options. `replies` answer the server's requests, by method. */
export async function connectTo(t, project, settings = {}) {
  const { capabilities = {}, options, replies = {}, folder = "", args = [] } = settings;
  const { child } = project.runAsync("lsp", ...args);
  // A server that is ended in mid-message would leave the reader's timer running for ever.
  const reader = Object.assign(new StreamMessageReader(child.stdout), { partialMessageTimeout: 0 });
  const connection = createProtocolConnection(reader, new StreamMessageWriter(child.stdin));
  t.teardown(() => child.kill("SIGKILL"));

  /** All that the server has sent unasked. */
  const heard = [];
  const listeners = new Set();
  const hear = (method, params) => {
    heard.push({ method, params });
    for (const listener of listeners) listener(method, params);
    return replies[method]?.(params) ?? null;
  };
  connection.onNotification((method, params) => void hear(method, params));
  connection.onRequest(hear);
  connection.listen();
  const next = (wanted, accepts = () => true) =>
    new Promise((resolve) =>
      listeners.add((method, params) => method === wanted && accepts(params) && resolve(params)),
    );

  const uri = (name) => pathToFileURL(project.path(name)).href;
  const { capabilities: served } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: uri(folder),
    capabilities,
    initializationOptions: options,
  });
  connection.sendNotification("initialized", {});

  /** The next that are published, or the next that `accepts` takes. */
  async function diagnosticsOf(name, accepts = () => true) {
    const isWanted = (params) => params.uri === uri(name) && accepts(params.diagnostics);
    return (await next("textDocument/publishDiagnostics", isWanted)).diagnostics;
  }
  const ask = (method, name, line, character, more) =>
    connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uri(name) },
      position: { line, character },
      ...more,
    });
  let version = 1;
  return {
    ...{ project, connection, child, served, uri, next, diagnosticsOf, ask },
    heard: (wanted) => heard.filter(({ method }) => method === wanted).map(({ params }) => params),
    open(name, text = project.read(name)) {
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uri(name), languageId: "markdown", version: 1, text },
      });
      return diagnosticsOf(name);
    },
    type(name, text) {
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uri(name), version: ++version },
        contentChanges: [{ text }],
      });
      return diagnosticsOf(name);
    },
    reportChanged: (...names) =>
      connection.sendNotification("workspace/didChangeWatchedFiles", {
        changes: names.map((name) => ({ uri: uri(name), type: 2 })),
      }),
    fixesFor: (name, diagnostic, context) =>
      ask("codeAction", name, 0, 0, {
        range: diagnostic.range,
        context: { diagnostics: [diagnostic], ...context },
      }),
    run: (command) => connection.sendRequest("workspace/executeCommand", command),
    editsOf: ({ changes, documentChanges }, name) =>
      changes?.[uri(name)] ??
      documentChanges?.find(({ textDocument }) => textDocument.uri === uri(name))?.edits,
  };
}
