import fs from "node:fs";
import test from "ava";
import { ALL_ON, DIALECTS } from "../support/dialects.js";
import { assertUntouched, BASIC, consumer, readme, template } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const SECRET = "hunter2";

for (const [dialect, { block }] of Object.entries(DIALECTS)) {
  test(`${dialect}: a tag cannot read outside the repository, in .git, or what is ignored`, (t) => {
    const project = repository(t, { ...ALL_ON, ".gitignore": ".env\n" });
    project.write({ "../secret": SECRET, ".git/secret": SECRET, ".env": SECRET });
    const links = {
      out: "../secret",
      up: "..",
      absolute: project.path("../secret"),
      inner: ".git/secret",
      env: ".env",
      loop: "loop",
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, project.path(name));
    const paths = [
      ...Object.keys(links),
      "up/secret",
      "../secret",
      project.path("../secret"),
      ".git/secret",
      ".GIT/secret",
      ".env",
    ];
    project
      .write(
        Object.fromEntries(
          paths.map((path, n) => [`${n}.md`, block("x").replace("part.txt", path)]),
        ),
      )
      .git("add", "--all");

    for (const args of [[], ["check"], ["update"]]) {
      const { code, output } = assertUntouched(t, project, () => project.run(...args, "--verbose"));
      t.is(code, 2);
      t.is(output.match(/^\d+\.md:1:1: error/gm).length, paths.length, output);
      t.false(output.includes(SECRET));
    }
  });

  test(`${dialect}: $& in content stays as it is`, (t) => {
    const text = "$& $1 $$ $' \\1";
    t.is(updated(t, { ...ALL_ON, "part.txt": text, "a.md": block("x") }).read("a.md"), block(text));
  });
}

test("a tracked folder that has become a link is not read or written through", (t) => {
  const project = repository(t, { ...BASIC, "docs/a.md": readme("old") });
  fs.renameSync(project.path("docs"), project.path("../outside"));
  fs.symlinkSync("../outside", project.path("docs"));
  project.stage({ "docs.t.md": template("new") });
  t.is(project.run().code + project.run("update").code, 0);
  t.is(project.read("../outside/a.md"), readme("old"));
});

test("control characters reach no output raw, and the patch still applies", (t) => {
  const text = "\u001B]0;title\u0007\u009B\u202E";
  const project = folder(t, {
    "docs.t.md": template(text),
    "a\u001B.md": readme("old") + consumer("orphan"),
  });
  const outputs = [
    ["check"],
    ["list"],
    ["why", "docs.t.md"],
    ["doctor"],
    ["check", "--format=json"],
    ["check", "--format=github"],
  ];
  for (const args of outputs)
    t.notRegex(project.run(...args).output, /[^\P{Cc}\t\n]|\u202E/u, args.join(" "));
  t.false(project.withEnv({ FORCE_COLOR: "1" }).run("check").output.includes("\u001B]"));

  t.is(project.exec("git", ["apply"], { input: project.run("check").bytes }).code, 0);
  t.is(project.read("a\u001B.md"), readme(text) + consumer("orphan"));
});

test("--since cannot become an option of git", (t) => {
  const project = repository(t, BASIC);
  t.is(project.run("check", "--since=--output=written").code, 2);
  t.false(project.exists("written"));
});

test("looking for our config runs no script of another tool", (t) => {
  const script = 'require("fs").writeFileSync(`${__dirname}/ran`, "");';
  const project = folder(t, { ".config/config.cjs": script, "README.md": consumer("toc", "") });
  project.run("check");
  t.false(project.exists(".config/ran"));
});

test("an ignored file is not recommended for staging, and stays ignored without git", (t) => {
  const project = repository(t).write({ ".git/info/exclude": ".env\n", ".env": SECRET });
  const { stderr } = project.stage({ "a.md": consumer('code:".env"') }).run();
  t.regex(stderr, /\.env is ignored by git/);
  t.notRegex(stderr, /git add/);
  t.is(project.withEnv({ PATH: "" }).run("update").code, 2);
});
