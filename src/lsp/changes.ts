import { messageOf } from "../core/diagnostic.js";
import { reuseOutputsFromNow } from "../project-code/command.js";
import type { Client } from "./client.js";
import type { Copies } from "./copies.js";
import { fileOfUri } from "./file-uris.js";
import { Publisher } from "./publisher.js";
import { isNoise, movesHead, watchFiles } from "./watching.js";
import type { Workspace } from "./workspace.js";

/**
 * Has each change that the editor reports outdate what it must, and no more. Gives the function to
 * call for a change on disk that it may not report.
 */
export function followChanges(client: Client, workspace: Workspace, copies: Copies): () => void {
  const { connection, offers } = client;
  const publisher = new Publisher(workspace, client);
  function forgetDisk(withOutputs: boolean): void {
    workspace.forgetFiles();
    copies.forget();
    if (withOutputs) reuseOutputsFromNow();
  }
  function onWrite(): void {
    forgetDisk(true);
    publisher.soon();
  }
  reuseOutputsFromNow();

  connection.onInitialized(() => {
    if (!offers.watchesFiles) return;
    watchFiles(client, workspace.settings.folders, workspace.options.env).catch(
      (error: unknown) => {
        connection.console.error(`The editor does not watch files: ${messageOf(error)}`);
      },
    );
  });
  connection.onDidOpenTextDocument(({ textDocument: { uri, text, version } }) => {
    if (!workspace.setText(uri, text, version)) return;
    // Without a watcher, opening and saving are the moments to look at the disk again.
    if (!offers.watchesFiles) forgetDisk(true);
    publisher.afterTyping();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const last = contentChanges.at(-1);
    if (last && workspace.setText(uri, last.text, version)) publisher.afterTyping();
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    if (!workspace.close(uri)) return;
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    // Its unsaved text may have hidden blocks that the disk has.
    forgetDisk(false);
    publisher.soon();
  });
  connection.onDidSaveTextDocument(onWrite);
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const uris = changes.map(({ uri }) => uri).filter((uri) => !isNoise(uri));
    if (uris.length === 0) return;
    const files = uris.flatMap((uri) => fileOfUri(uri) ?? []);
    const hasMoved = uris.some(movesHead);
    const isEcho = !hasMoved && files.every((file) => workspace.echoes.includes(file));
    if (!isEcho) publisher.soon();
    else if (!publisher.afterEcho()) return;
    // A log or a build's output is no reason to run the project's commands again.
    forgetDisk(hasMoved || files.some((file) => workspace.lists(file)));
  });
  connection.onShutdown(() => {
    publisher.stop();
  });
  return onWrite;
}
