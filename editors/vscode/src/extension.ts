import { commands, window, workspace, type ExtensionContext } from "vscode";
import { RESTART, Server } from "./server.js";

let servers: readonly Server[] = [];

export function activate({ subscriptions }: ExtensionContext): void {
  const log = window.createOutputChannel("docs-staged", { log: true });
  function restart(): void {
    void deactivate();
    // The manifest already keeps us out of a workspace that is not trusted, but a setting can overrule it.
    const folders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
    servers = folders.filter(({ uri }) => uri.scheme === "file").map((one) => new Server(one, log));
    for (const server of servers) server.start();
  }
  subscriptions.push(
    log,
    commands.registerCommand(RESTART, restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("docs-staged.path")) restart();
    }),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  await Promise.all(servers.map((server) => server.stop()));
}
