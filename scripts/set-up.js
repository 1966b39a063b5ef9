// Makes a fresh clone ready: installs what is missing or out of date, then builds.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "..");

function install(folder, ...then) {
  const changed = (name) =>
    fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules/.package-lock.json") >= changed("package-lock.json")) return;
  for (const command of ["npm ci --include=dev --no-audit --no-fund", ...then]) {
    execSync(command, { cwd: folder, stdio: "inherit" });
  }
}

install(root);
if (process.argv.includes("--tools")) {
  // The package `node` gets its binary in an install script; no other script there may run.
  install(path.join(root, "test/tools"), "npm rebuild node --ignore-scripts=false");
}
if (process.argv.includes("--vscode")) install(path.join(root, "editors/vscode"));
await import("./build.js");
