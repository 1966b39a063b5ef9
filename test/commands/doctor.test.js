import fs from "node:fs";
import test from "ava";
import { BASIC, consumer, provider, readme, template } from "../support/native.js";
import { repository, withPrettier } from "../support/project.js";

const wired = (t, files) => {
  const project = repository(t, files).write({ ".git/hooks/pre-commit": null });
  project.run("init");
  project.git("add", "--all");
  return project;
};
const findings = (project) =>
  JSON.parse(project.run("doctor", "--format", "json").stdout).diagnostics;

test("a healthy project has nothing to mend", (t) => {
  t.like(wired(t, BASIC).save().run("doctor"), {
    code: 0,
    output:
      "The hook is wired through git. It guards the links in your Markdown pages. Checked 1 block: nothing to mend.\n",
  });
});

test("a hook that is missing, or that git will not run", (t) => {
  const project = wired(t, BASIC);
  fs.chmodSync(project.path(".git/hooks/pre-commit"), 0o644);
  t.regex(project.run("doctor").stderr, /is not executable[^]*chmod \+x/);
  const { code, stderr } = project
    .write({ ".git/hooks/pre-commit": "#!/bin/sh\n# docs-staged\n" })
    .run("doctor");
  t.is(code, 1);
  t.regex(stderr, /no hook is wired.*\n {2}Run `docs-staged init`/);
  t.regex(
    project.write({ ".husky/pre-commit": "docs-staged" }).run("doctor").stderr,
    /husky is configured, but git runs the hooks in/,
  );
});

test("each kind of finding has a place and a remedy", (t) => {
  const project = withPrettier(
    wired(t, {
      "mdt.toml": 'paddng = 1\n[data]\nd = { command = "true" }\nbad = "bad.json"\n',
      "bad.json": "{",
      "a.t.md": provider("twice", "x") + provider("spare", "x") + template("* {{ d }}{{ nope }}"),
      "b.t.md": provider("twice", "x"),
      "README.md": `${readme("old")}${consumer("instal")}<!-- {=my-block} -->\n`,
      "a.dart": consumer("install"),
      "shared.md": provider("astray", "x"),
    }),
  );
  const all = findings(project);
  t.deepEqual([...new Set(all.map(({ code }) => code))].sort(), [
    "bad-data",
    "duplicate-provider",
    "formatter-fight",
    "misplaced-provider",
    "missing-provider",
    "near-miss",
    "stale",
    "undeclared-inputs",
    "undefined-variable",
    "unknown-key",
    "unscanned-file",
    "unused-provider",
  ]);
  for (const { path, line, remedy } of all) t.truthy(path && line && remedy);
  t.regex(all.find(({ code }) => code === "unknown-key").remedy, /Did you mean "padding"/);
  t.is(project.run("doctor").code, 2);
});

test("tags in a file that is not searched are found, until the config decides", (t) => {
  const page = consumer("install", "old");
  const project = wired(t, { ...BASIC, ".docs/a.md": page, "a.html": page });
  t.deepEqual(
    findings(project).map(({ path }) => path),
    [".docs/a.md", "a.html"],
  );
  const config = { include: { patterns: [".docs/a.md"] }, exclude: { patterns: ["a.html"] } };
  t.deepEqual(findings(project.write({ ".docs-stagedrc.json": config })), []);
});
