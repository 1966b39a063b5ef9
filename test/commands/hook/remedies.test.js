// Each stop whose remedy is a command: that command, as it is printed, lets the commit through.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { diverged, inSync } from "../../support/branches.js";
import { BASIC, consumer, readme, template } from "../../support/native.js";
import { CHECKOUT, CLI, COMMAND, repository } from "../../support/project.js";
import { install } from "../../support/tools.js";

const NEW = { "docs.t.md": template("new") };
const numbered = (...words) => words.map((word) => `${word}();\n`).join("");
const fenced = (text) => `\`\`\`js\n${text}\`\`\``;
const withCommand = (command, watch) => ({
  ".docs-stagedrc.json": { data: { out: { command, format: "text", watch } } },
  "in.txt": "old\n",
  "docs.t.md": template("{{ out | trim }}"),
  "README.md": readme("old"),
});

/**
 * `stop` makes a project and has git refused. `commands` are typed next, and each must stand in the
 * message. `PAGE` is what the message calls "this file". `text` is then in the page that is committed.
 */
const STOPS = [
  {
    code: "hand-edit",
    stop: (t) => repository(t, BASIC).stage({ "README.md": readme("mine") }),
    commands: ["docs-staged keep"],
    text: "mine",
  },
  {
    code: "hand-edit",
    stop: (t) => repository(t, BASIC).stage({ "README.md": readme("mine", "Fin.") }),
    commands: ["docs-staged update"],
    adds: true,
    text: "old",
  },
  {
    code: "hand-edit",
    stop(t) {
      const project = repository(t, {
        "parts/docs.t.md": template("old"),
        "README.md": readme("old"),
      });
      project.git("sparse-checkout", "set", "--cone", "other");
      return project.stage({ "README.md": readme("mine") });
    },
    commands: ["git sparse-checkout add parts", "docs-staged keep"],
    text: "mine",
  },
  {
    code: "not-staged",
    stop: (t) => repository(t, BASIC).hook(`${COMMAND} --mode write`).stage(NEW),
    commands: ["git add"],
    text: "new",
  },
  {
    code: "stale",
    stop: (t) => repository(t, BASIC).hook(`${COMMAND} --mode block`).stage(NEW),
    commands: ["docs-staged --mode stage"],
    text: "new",
  },
  {
    code: "merge-stopped",
    stop: (t) =>
      diverged(t, { "other.md": readme("old") }, inSync("new")).hook(COMMAND, "pre-merge-commit"),
    attempt: ["git", ["merge", "topic"]],
    commands: ["git commit"],
    text: "new",
  },
  {
    code: "unmerged",
    stop(t) {
      const project = diverged(t, inSync("ours"), inSync("theirs"));
      project.exec("git", ["merge", "topic"]);
      return project.stage(NEW);
    },
    attempt: [process.execPath, [CLI]],
    commands: ["docs-staged resolve"],
    text: "new",
  },
  {
    code: "slid-range",
    stop: (t) =>
      repository(t, {
        "a.js": numbered("one", "two", "three"),
        "README.md": consumer('code:"a.js#L1-L2"', fenced(numbered("one", "two"))),
      }).stage({ "a.js": numbered("zero", "one", "two", "three") }),
    commands: ["docs-staged update"],
    adds: true,
    text: "zero",
  },
  {
    code: "unstaged-input",
    stop: (t) =>
      repository(t, withCommand("cat in.txt", ["in.txt"]))
        .stage({ "in.txt": "new\n" })
        .write({ "in.txt": "draft\n" }),
    commands: ["git stash --keep-index --include-untracked"],
    text: "new",
  },
  {
    code: "silent-command",
    stop: (t) => repository(t, withCommand("cat in.txt", ["in.txt"])).stage({ "in.txt": "" }),
    commands: ["docs-staged update"],
    adds: true,
    text: "{=install} -->\n\n\n",
  },
  {
    code: "partly-staged",
    stop(t) {
      const project = install(repository(t, { ...BASIC, ".gitignore": "node_modules\n" }), {
        "lint-staged": path.join(CHECKOUT, "node_modules", "lint-staged", "bin", "lint-staged.js"),
      });
      project
        .save({ ".lintstagedrc.json": { "*": COMMAND } })
        .hook("node_modules/.bin/lint-staged");
      return project
        .stage({ "docs.t.md": template("new\nand longer"), "README.md": readme("old", "Fin.") })
        .write({ "README.md": readme("old", "Draft.") });
    },
    commands: ["docs-staged"],
    text: "new",
  },
  {
    code: "missing-file",
    stop: (t) =>
      repository(t, BASIC)
        .write({ "a.txt": "new\n" })
        .stage({ "README.md": consumer('file:"a.txt"') }),
    commands: ["git add -- a.txt"],
    text: "new",
  },
  {
    code: "missing-provider",
    stop: (t) =>
      repository(t, { "notes.txt": "" })
        .write(NEW)
        .stage({ "README.md": consumer("install") }),
    commands: ["git add -- docs.t.md"],
    text: "new",
  },
  {
    code: "stale-push",
    stop(t) {
      const project = repository(t, BASIC);
      project.git("init", "--quiet", "--bare", "../remote.git");
      project.git("remote", "add", "origin", "../remote.git");
      project.git("push", "--quiet", "--set-upstream", "origin", "main");
      return project.hook(`${COMMAND} check --pushed "$1"`, "pre-push").save(NEW);
    },
    attempt: ["git", ["push"]],
    commands: ["docs-staged update"],
    adds: true,
    text: "new",
  },
];

for (const { code, stop, attempt, commands, adds, text } of STOPS) {
  test(`${code}: ${commands.join(", then ")}`, (t) => {
    const made = stop(t);
    const tools = install(made.at("../tools").write({ "package.json": {} }), {
      "docs-staged": CLI,
    });
    const project = made.withEnv({ PATH: `${tools.path("node_modules/.bin")}:${made.env.PATH}` });
    const refused = attempt ? project.exec(...attempt) : project.commit();
    t.not(refused.code, 0);
    for (const command of commands) {
      t.true(
        [`\`${command}\``, `run: ${command}\n`].some((one) => refused.output.includes(one)),
        refused.output,
      );
      const { code: exit, output } = project.exec("sh", [
        "-c",
        command.replace(/add$/, "add README.md"),
      ]);
      t.is(exit, 0, output);
    }
    if (adds) project.git("add", "README.md");
    const landed = project.commit("--allow-empty");
    t.is(landed.code, 0, landed.output);
    t.true(project.committed("README.md").includes(text), project.committed("README.md"));
    if (attempt?.[1][0] === "push") t.is(project.exec(...attempt).code, 0);
  });
}

/** Tried where their programs are set up, or commands that only show more. */
const TRIED_ELSEWHERE =
  "bad-template bad-config command-failed git-failed hidden-drafts internal missing-companion";

test("every entry of the page that names a command is tried", (t) => {
  const entries = fs
    .readFileSync(path.join(CHECKOUT, "docs", "stopped.md"), "utf8")
    .split(/^### /m);
  const codes = entries
    .slice(1)
    .filter((entry) => /`(?:git|docs-staged)\b/.test(entry))
    .map((entry) => /\(`([a-z-]+)`.*\)\n/.exec(entry)[1]);
  const tried = [...STOPS.map(({ code }) => code), ...TRIED_ELSEWHERE.split(" ")];
  t.deepEqual(codes.sort(), [...new Set(tried)].sort());
});
