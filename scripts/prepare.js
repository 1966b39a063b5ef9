// Runs on `npm install` in a checkout, on `npm pack`, and when a project installs us from git.
// It prints nothing: pre-commit reads the output of `npm pack` as a file name.
import { execSync } from "node:child_process";
import fs from "node:fs";

// `npm install --global git+...`, which pre-commit 4 runs, passes `--global` on to the install
// that is meant to fetch the tools of the build, so they are not here.
if (!fs.existsSync("node_modules/rolldown")) {
  execSync("npm ci --no-global --location=project --prefix . --include=dev --ignore-scripts", {
    stdio: ["ignore", "ignore", "inherit"],
  });
}
await import("./build.js");

// pre-commit may install us in the middle of a commit, and git then points at the user's repository.
if (process.env.GIT_DIR === undefined && process.env.GIT_INDEX_FILE === undefined)
  (await import("husky")).default();
