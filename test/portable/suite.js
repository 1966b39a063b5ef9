// The main git situations and commands, with no shell, so that they run on Windows and macOS too.
// It needs no test runner but Node's: `node test/portable/suite.js`.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BASIC, consumer, provider, readme, template } from "../support/native.js";
import { CLI, folder, repository } from "../support/project.js";

const IS_WINDOWS = process.platform === "win32";
const scope = (t) => ({ teardown: (action) => t.after(action) });

/** Git for Windows finds the interpreter of a hook on PATH, by the last name of its first line. */
function hookOf(...args) {
  const node = IS_WINDOWS ? "/usr/bin/node" : process.execPath;
  const call = JSON.stringify([CLI, ...args]);
  return `#!${node}
process.exit(process.getBuiltinModule("child_process").spawnSync(process.execPath, ${call}, { stdio: "inherit" }).status);\n`;
}

function hooked(t, files = BASIC) {
  const project = repository(scope(t)).write({
    ".git/hooks/pre-commit": hookOf(),
    ".git/hooks/pre-merge-commit": hookOf(),
    ".git/hooks/pre-push": hookOf("check", "--pushed"),
    ...files,
  });
  succeeds(project.run("update"));
  return project.save();
}

function succeeds(result) {
  assert.equal(result.code, 0, result.output);
  return result;
}

function lands(project, result, text = readme("new"), page = "README.md") {
  succeeds(result);
  assert.equal(project.committed(page), text);
  assert.equal(project.status(), "");
}

const NEW = { "docs.t.md": template("new") };

for (const args of [[], ["--all"], ["--amend"], ["docs.t.md"]]) {
  test(`git commit ${args.join(" ")}`, (t) => {
    const project = hooked(t).stage(NEW);
    lands(project, project.commit(...args));
  });
}

test("a commit that affects no block is silent", (t) => {
  assert.equal(succeeds(hooked(t).stage({ "notes.txt": "more" }).commit()).output, "");
});

test("drafts stay out of the commit, and in the work tree", (t) => {
  const project = hooked(t).stage(NEW);
  project.write({ "docs.t.md": template("draft"), "README.md": readme("old", "Draft.") });
  succeeds(project.commit());
  assert.equal(project.committed("README.md"), readme("new"));
  assert.equal(project.read("README.md"), readme("new", "Draft."));
});

test("CRLF stays in the work tree, under core.autocrlf", (t) => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const project = hooked(t);
  project.git("config", "core.autocrlf", "true");
  project.stage({ "docs.t.md": crlf(template("new")), "README.md": crlf(readme("old")) });
  succeeds(project.commit());
  assert.equal(project.committed("README.md"), readme("new"));
  assert.equal(project.read("README.md"), crlf(readme("new")));
});

test("a linked worktree, from a folder with spaces and accents", (t) => {
  const project = hooked(t, { ...BASIC, "thé chaud/a b.md": readme() });
  project.git("worktree", "add", "--quiet", "../other");
  const other = project.at("../other").stage(NEW);
  lands(other, other.at("thé chaud").commit(), readme("new"), "thé chaud/a b.md");
});

test("a tag follows a moved file and its lines", (t) => {
  const code = "one();\ntwo();\nthree();\nfour();\n";
  const project = hooked(t, { "src/a.js": code, "README.md": consumer('code:"src/a.js#L2"') });
  project.git("mv", "src", "lib");
  project.stage({ "lib/a.js": `zero();\n${code}` });
  lands(project, project.commit(), consumer('code:"lib/a.js#L3"', "```js\ntwo();\n```"));
});

test("a hand edit stops the commit, and keep carries it back", (t) => {
  const project = hooked(t).stage({ "README.md": readme("new") });
  assert.match(project.commit().output, /edited by hand/);
  succeeds(project.run("keep"));
  lands(project, project.commit(), template("new"), "docs.t.md");
});

test("resolve settles a conflict", (t) => {
  const project = hooked(t);
  project.git("checkout", "--quiet", "-b", "side");
  succeeds(project.stage({ "docs.t.md": template("theirs") }).commit());
  project.git("checkout", "--quiet", "main");
  succeeds(project.stage({ "docs.t.md": template("ours") }).commit());
  assert.equal(project.exec("git", ["merge", "side"]).code, 1);
  succeeds(project.stage(NEW).run("resolve"));
  lands(project, project.commit());
});

test("check --pushed finds what went stale", (t) => {
  const project = hooked(t).save(NEW);
  const input = `main ${project.git("rev-parse", "HEAD").trim()} main ${"0".repeat(40)}\n`;
  const { code, output } = project.exec(process.execPath, [CLI, "check", "--pushed"], { input });
  assert.equal(code, 1, output);
  assert.match(output, /is stale in main/);
});

test("a script config is watched, and its draft stops the commit", (t) => {
  const project = hooked(t, {
    "docs-staged.config.ts": `import fs from "node:fs";
      const read = (name: string) => fs.readFileSync("in/" + name, "utf8");
      export default { generators: { install: () => fs.readdirSync("in").map(read).join("") } };`,
    "in/a.txt": "old",
    "README.md": readme(),
  });
  project.stage({ "in/a.txt": "new" }).write({ "in/b.txt": "draft" });
  assert.match(project.commit().output, /unstaged edits in in\/b\.txt/);
  lands(project, project.write({ "in/b.txt": null }).commit());
});

/** A program as npm installs it, with a `.cmd` shim on Windows. */
function withProgram(name, script) {
  return {
    [`bin/${name}.cjs`]: script,
    [`bin/${name}`]: `#!${process.execPath}\nimport("./${name}.cjs");\n`,
    [`bin/${name}.cmd`]: `@"${process.execPath}" "%~dp0${name}.cjs" %*\r\n`,
  };
}

test("a data command and a formatter run, and get a path as one word", (t) => {
  const [word, shout] = ["word", "shout"].map((name) => path.join("bin", name));
  const project = hooked(t, {
    ...withProgram("word", 'process.stdout.write(require("fs").readFileSync("word.txt"))'),
    ...withProgram(
      "shout",
      'process.stdout.write(require("fs").readFileSync(0, "utf8").replace(/^new$/m, process.argv[2]))',
    ),
    ".docs-stagedrc.json": {
      data: { word: { command: word, watch: ["word.txt"] } },
      formatters: [{ command: `${shout} {{ relativeFilePath }}`, patterns: ["*.md"] }],
    },
    "word.txt": "old",
    "docs.t.md": template("{{ word }}"),
    "a & b.md": readme(),
  });
  lands(project, project.stage({ "word.txt": "new" }).commit(), readme("a & b.md"), "a & b.md");
});

test("check takes a glob with the system's separators, with or without git", (t) => {
  const files = { ...NEW, "docs/a.md": readme("old") };
  for (const project of [hooked(t).write(files), folder(scope(t), files)]) {
    const { code, stdout } = project.run("check", [".", "docs", "*.md"].join(path.sep));
    assert.equal(code, 1);
    assert.match(stdout, /^\+\+\+ b\/docs\/a\.md$/m);
  }
});

test("a path in the wrong letter case is told its spelling", (t) => {
  const project = hooked(t, { "src/a.js": "a();\n" });
  project.stage({ "README.md": consumer('code:"SRC/A.js"') });
  for (const { output } of [project.run("check"), project.commit()])
    assert.match(output, /SRC\/A\.js is spelt src\/a\.js/);
});

test("init, doctor, list, why and suggest", (t) => {
  const code =
    "function boil() {\n  fillWithWater(litres);\n  heatTo(hundredDegrees);\n  switchOff();\n}\n";
  const project = repository(scope(t), {
    ...BASIC,
    "a.js": code,
    "b.md": `\`\`\`js\n${code}\`\`\`\n`,
  });
  succeeds(project.write({ ".git/hooks/pre-commit": null }).run("init"));
  assert.match(succeeds(project.run("doctor")).output, /wired through git/);
  assert.match(project.run("list").stdout, /README\.md:3/);
  assert.match(project.run("why", path.join(".", "docs.t.md")).stdout, /README\.md:3/);
  succeeds(project.run("suggest", "--write"));
  assert.match(project.read("b.md"), /\{=code:"a\.js"\}/);
});

test("the language server finds a stale block, and its source", async (t) => {
  const project = hooked(t, { ...BASIC, "sub/more.t.md": provider("more", "new") });
  const server = project.runAsync("lsp");
  const { stdin, stdout } = server.child;
  let said = "";
  stdout.on("data", (chunk) => (said += chunk));
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const until = async (pattern) => {
    for (let tries = 0; tries < 600 && !pattern.test(said); tries++)
      await new Promise((resolve) => setTimeout(resolve, 100));
    assert.match(said, pattern);
  };
  // VS Code writes a drive as "c%3A".
  const uriOf = (file) =>
    pathToFileURL(file).href.replace(
      /(?<=^file:\/\/\/)\w:/,
      (drive) => `${drive[0].toLowerCase()}%3A`,
    );
  const textDocument = { uri: uriOf(project.path("README.md")) };
  try {
    send({
      id: 1,
      method: "initialize",
      params: { rootUri: uriOf(project.root), capabilities: {} },
    });
    const text = consumer("more", "old");
    send({ method: "textDocument/didOpen", params: { textDocument: { ...textDocument, text } } });
    await until(/"code":"stale"/);
    const position = { line: 0, character: 8 };
    send({ id: 2, method: "textDocument/definition", params: { textDocument, position } });
    await until(/"uri":"file:[^"]*\/sub\/more\.t\.md"/);
  } finally {
    stdin.end();
    await server;
  }
  assert.equal(fs.readFileSync(project.path("README.md"), "utf8"), readme("old"));
});
