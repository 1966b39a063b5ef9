// The real VS Code, as code-server serves it to a headless Chromium, with the extension installed.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import which from "which";
import { ENV } from "../../../test/support/project.js";

const VSIX = path.join(import.meta.dirname, "..", "docs-staged.vsix");
/** Every wait is for something to appear, so this is reached only by a failure. */
const PATIENCE_MS = 90_000;

const SETTINGS = {
  // Nothing is to reach for the network,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "git.enabled": false,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  // to cover the page,
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.enablePreview": false,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.hover.enabled": "off",
  // or to save unasked.
  "files.autoSave": "off",
  "files.refactoring.autoSave": false,
};

/** Opens a folder or a `.code-workspace` file. All that it starts ends with the test. */
export async function openWorkbench(t, target, { settings, asksForTrust = false } = {}) {
  const { CODE_SERVER_PREFIX: prefix, CHROMIUM = "chromium" } = process.env;
  if (!prefix) throw new Error("Set CODE_SERVER_PREFIX to a conda environment with code-server.");
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "docs-staged-vscode-"));
  fs.mkdirSync(path.join(home, "User"));
  fs.writeFileSync(
    path.join(home, "User/settings.json"),
    JSON.stringify({ ...SETTINGS, ...settings }),
  );

  // The launcher in bin/ would take the first Node on PATH, which may be too old.
  const node = path.join(prefix, "bin/node");
  const args = [
    path.join(prefix, "share/code-server/out/node/entry.js"),
    `--user-data-dir=${home}`,
    `--extensions-dir=${path.join(home, "extensions")}`,
    "--disable-telemetry",
    "--disable-update-check",
  ];
  const password = crypto.randomUUID();
  const env = {
    ...ENV,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    EXTENSIONS_GALLERY: "{}",
    PASSWORD: password,
  };
  execFileSync(node, [...args, `--install-extension=${VSIX}`], { env, timeout: PATIENCE_MS });

  const serving = ["--bind-addr=127.0.0.1:0", "--auth=password", "--disable-proxy"];
  const trust = asksForTrust ? [] : ["--disable-workspace-trust"];
  // A group of its own, since its extension host and our server outlive the browser.
  const server = spawn(node, [...args, ...serving, ...trust], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const end = () => {
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch {
      // It has ended by itself.
    }
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", end);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));
  t.after(end);

  const address = await addressOf(server);
  const browser = await chromium.launch({
    executablePath: which.sync(CHROMIUM),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  t.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
  page.setDefaultTimeout(PATIENCE_MS);
  const kind = target.endsWith(".code-workspace") ? "workspace" : "folder";
  await page.goto(`${address}/?${kind}=${encodeURIComponent(target)}`);
  await page.locator("input[type=password]").fill(password);
  await page.locator("input[type=submit]").click();
  return new Workbench(page);
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let said = "";
    server.on("exit", () => reject(new Error(`code-server ended:\n${said}`)));
    server.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec((said += chunk));
      if (address) resolve(address[0]);
    });
  });
}

class Workbench {
  constructor(page) {
    this.page = page;
  }

  /** A busy workbench drops clicks and keys, so `act` is repeated, ever more slowly, until `sign` shows. */
  async until(sign, act) {
    for (let timeout = 3000; ; timeout *= 2) {
      // An earlier try may have worked late, and taken away what this one is to click.
      await Promise.allSettled([act({ timeout })]);
      try {
        return await sign.waitFor({ timeout });
      } catch (error) {
        if (timeout > PATIENCE_MS / 2) throw error;
      }
    }
  }

  /** On the screen, spaces are of the no-break kind. */
  line(text) {
    const pattern = text.replace(/[^\w ]/g, "\\$&").replaceAll(" ", "\\s");
    return this.page.locator(".editor-instance .view-line", { hasText: new RegExp(pattern) });
  }

  tab(name) {
    return this.page.locator(".tab.active", { hasText: name });
  }

  lens(title) {
    return this.page.locator(".codelens-decoration a", { hasText: title });
  }

  warnings(count) {
    const label = count === 0 ? "No Problems" : `Warnings: ${count}`;
    return this.page.locator(`[id="status.problems"][aria-label*="${label}"]`);
  }

  notification(text) {
    return this.page.locator(".notification-list-item-message", { hasText: text });
  }

  open(name) {
    const row = this.page.locator(".explorer-folders-view").getByRole("treeitem", { name });
    return this.until(this.tab(name), (limit) => row.click(limit));
  }

  cursorOn(lineNumber) {
    return this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${lineNumber},` });
  }

  /** Clicks a lens that leads to the file `name`. */
  follow(title, name) {
    return this.until(this.tab(name), (limit) => this.lens(title).click(limit));
  }

  /** Types on the line that holds `words`, after a `key` such as End. */
  async insert(text, { lineNumber, words, key }) {
    await this.until(this.cursorOn(lineNumber), (limit) => this.line(words).click(limit));
    await this.page.keyboard.press(key);
    await this.page.keyboard.insertText(text);
    await this.line(text.trim()).waitFor();
  }

  /** Opens the menu of quick fixes at the cursor, and gives its rows once `title` is among them. */
  async quickFixes(title) {
    const rows = this.page.locator(".action-widget .monaco-list-row.action");
    await this.until(rows.filter({ hasText: title }), async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
    });
    return rows;
  }
}
