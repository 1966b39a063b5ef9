// node scripts/demo.js [SCENE...]
// Makes a repository from example/, changes it, and commits with the hook on.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const checkout = path.join(import.meta.dirname, "..");
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "docs-staged-demo-"));
const outside = Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"));
// The user's own git config could send the hooks to a folder that other repositories share.
const env = {
  ...Object.fromEntries(outside),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_PAGER: "cat",
};

function run(program, args, stdio) {
  const { status } = spawnSync(program, args, { cwd, env, stdio });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed`);
}
const quietly = (...args) => run("git", args, ["ignore", "ignore", "inherit"]);

/** A hook's output goes to git's stderr; here all goes to stdout, in order. */
function show(line) {
  fs.writeSync(1, `$ git ${line}\n`);
  const args = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  run("git", args, ["ignore", 1, 1]);
}

const SCENES = {
  link() {
    show("mv manual.md guide.md");
    show('commit --quiet --message "Rename the manual"');
  },
  block() {
    const code = path.join(cwd, "boil.js");
    fs.writeFileSync(code, fs.readFileSync(code, "utf8").replace("litres: 1", "cups: 4"));
    fs.writeSync(1, '$ sed -i "s/litres: 1/cups: 4/" boil.js\n');
    show('commit --quiet --all --message "Measure in cups"');
  },
};

try {
  fs.cpSync(path.join(checkout, "example"), cwd, { recursive: true });
  quietly("init", "--initial-branch=main");
  quietly("config", "user.name", "demo");
  quietly("config", "user.email", "demo@example.com");
  run(process.execPath, [path.join(checkout, "dist/cli/main.cjs"), "init"], "ignore");
  quietly("add", "--all");
  quietly("commit", "--message", "Start");

  const named = process.argv.slice(2);
  for (const name of named.length > 0 ? named : Object.keys(SCENES)) SCENES[name]();
} finally {
  fs.rmSync(cwd, { recursive: true, force: true });
}
