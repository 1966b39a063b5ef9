import test from "ava";
import { assertUntouched, consumer, provider } from "../support/native.js";
import { ALL_ON, DIALECTS, TOC_DIALECTS } from "../support/dialects.js";
import { repository } from "../support/project.js";

const FILLER = "One.\nTwo.\nThree.\nFour.\nFive.\n";
const FILES = {
  "docs.t.md": provider("intro", "Base."),
  "README.md": `Title.\n\n${FILLER}\n${consumer("intro")}\n${FILLER}`,
  "a.js": "/**\n * <!-- {=intro} -->\n * <!-- {/intro} -->\n */\n",
};

/** `main` and `side` have each made their change, and refreshed the blocks. */
function diverged(
  t,
  change = (project, word) => project.edit("docs.t.md", "Base", word),
  files = FILES,
) {
  const project = repository(t).write(files);
  const save = () => {
    t.is(project.run("update").code, 0);
    project.save();
  };
  save();
  project.git("branch", "side");
  for (const [branch, word] of [
    ["side", "Theirs"],
    ["main", "Ours"],
  ]) {
    project.git("checkout", "--quiet", branch);
    change(project, word);
    save();
  }
  return project;
}

const unmerged = (project) =>
  project.git("diff", "--name-only", "--diff-filter=U").trim().split("\n");
const settleProvider = (project) => project.stage({ "docs.t.md": provider("intro", "Both.") });

const OPERATIONS = {
  merge: (project) => project.exec("git", ["merge", "side"]),
  "merge in diff3 style": (project) =>
    project.exec("git", ["-c", "merge.conflictStyle=diff3", "merge", "side"]),
  rebase: (project) => project.exec("git", ["rebase", "side"]),
  "cherry-pick": (project) => project.exec("git", ["cherry-pick", "side"]),
  revert: (project) => project.exec("git", ["revert", "side"]),
  "stash pop"(project) {
    project.edit("docs.t.md", "Ours", "Stashed").run("update");
    project.git("stash");
    project.git("checkout", "side");
    return project.exec("git", ["stash", "pop"]);
  },
};
for (const [name, conflict] of Object.entries(OPERATIONS)) {
  test(`blocks wait for their source, and are then settled: ${name}`, (t) => {
    const project = diverged(t);
    t.not(conflict(project).code, 0);
    const waiting = assertUntouched(t, project, () => project.run("resolve"));
    t.is(waiting.code, 1);
    t.regex(waiting.stderr, /waits for docs\.t\.md/);

    const { code, output } = settleProvider(project).run("resolve");
    t.is(code, 0, output);
    t.is(project.git("diff"), "");
    t.regex(project.staged("a.js"), /^ \* Both\.$/m);
    t.is(project.run("check").code, 0);
  });
}

test("other commands name it", (t) => {
  const project = diverged(t);
  OPERATIONS.merge(project);
  for (const args of [[], ["check"], ["update", "--dry-run"], ["keep"]])
    t.regex(settleProvider(project).run(...args).stderr, /docs-staged resolve/);
});

test("a conflict outside blocks keeps its markers, and the user's answer is staged later", (t) => {
  const project = diverged(t, (one, word) =>
    one.edit("docs.t.md", "Base", word).edit("README.md", "Title", word),
  );
  OPERATIONS.merge(project);
  const { code, stderr } = settleProvider(project).run("resolve");
  t.is(code, 1);
  t.regex(stderr, /README\.md:1:1.*not inside a block/);
  t.deepEqual(unmerged(project), ["README.md"]);
  t.regex(
    project.read("README.md"),
    /^<{7} HEAD\nOurs\.\n={7}\nTheirs\.\n>{7} side\n[^<]*<!-- \{=intro\} -->\n\nBoth\./,
  );

  project.write({ "README.md": project.read("README.md").replace(/^<{7}[^]*side\n/, "Answer.\n") });
  t.regex(
    project.edit("README.md", "Two.", "Draft.").run("resolve").stderr,
    /holds edits of yours/,
  );
  t.is(project.edit("README.md", "Draft.", "Two.").run("resolve").code, 0);
});

test("an answer given beforehand is staged with the blocks", (t) => {
  const project = diverged(t, (one, word) =>
    one.edit("docs.t.md", "Base", word).edit("README.md", "Title", word),
  );
  OPERATIONS.merge(project);
  project.write({
    "README.md": project.read("README.md").replace(/^<{7}[^]*?side\n/, "Answer.\n"),
  });
  t.is(settleProvider(project).run("resolve").code, 0);
  t.regex(project.staged("README.md"), /^Answer\.[^]*Both\./);
});

test("a draft stays in the work tree and out of the index", (t) => {
  const project = diverged(t);
  OPERATIONS.merge(project);
  settleProvider(project).edit("README.md", "Title", "Draft").edit("docs.t.md", "Both", "Draft");
  t.is(project.run("resolve").code, 0);
  t.regex(project.staged("README.md"), /^Title[^]*Both\./);
  t.regex(project.read("README.md"), /^Draft[^]*Both\./);
});

test("text typed into a conflicted block stays", (t) => {
  const project = diverged(t);
  OPERATIONS.merge(project);
  const typed = project.edit("README.md", "Theirs.", "Typed.").read("README.md");
  t.regex(settleProvider(project).run("resolve").stderr, /an edit that is in no commit/);
  t.is(project.read("README.md"), typed);
  t.deepEqual(unmerged(project), ["README.md"]);
});

test("a chain of includes, a contents list and CRLF are settled in one run", (t) => {
  const files = {
    "a.md": `${consumer("toc")}\n## First\n\n${FILLER}\nEND\n`
      .replace("## First", "## First\n\nMID")
      .replaceAll("\n", "\r\n"),
    "b.md": consumer('file:"a.md"'),
  };
  const project = diverged(
    t,
    (one, word) => one.edit("a.md", word === "Ours" ? "MID" : "END", `## ${word}`),
    files,
  );
  t.not(OPERATIONS.merge(project).code, 0);
  const { code, output } = project.run("resolve");
  t.is(code, 0, output);
  t.regex(project.staged("a.md"), /\(#ours\)\r\n- \[Theirs\]/);
  t.is(project.run("check").code, 0);
});

test("a block that cannot be rendered, or that a script may fill, stays", (t) => {
  const magic = (text) => `<!-- doc-gen CODE src=a.js -->\n${text}\n<!-- end-doc-gen -->\n`;
  const pages = (text) => ({
    "orphan.md": consumer("gone", text),
    "magic.md": magic(text),
    "a.js": "a();\n",
  });
  const project = repository(t, pages("Base"));
  project.git("checkout", "--quiet", "-b", "side");
  project.save(pages("Theirs")).git("checkout", "--quiet", "main");
  OPERATIONS.merge(project.save(pages("Ours")));
  const { code, stderr } = assertUntouched(t, project, () => project.run("resolve"));
  t.is(code, 1);
  t.regex(stderr, /a script may fill it[^]*cannot be rendered: no provider/);
});

test("with no conflict it does nothing", (t) => {
  t.like(repository(t, FILES).run("resolve"), { code: 0, stderr: "No file has a conflict.\n" });
});

test("a hand edit that is in no commit stays", (t) => {
  const project = diverged(t).edit("README.md", "Ours.", "Typed.");
  project.git("checkout", "--quiet", "--merge", "side");
  t.is(assertUntouched(t, project, () => project.run("resolve")).code, 1);
  project.git("checkout", "--quiet", "--force", "main");
  project.edit("README.md", "Ours.", "Typed.").git("stash");
  project.git("checkout", "--quiet", "side");
  project.exec("git", ["stash", "pop"]);
  t.is(assertUntouched(t, project, () => project.run("resolve")).code, 1);
});

test("a range that both branches have moved gets the lines that it now means", (t) => {
  const files = {
    "a.txt": `A\n${FILLER}B\n${FILLER}shown\nalso\n`,
    "README.md": consumer('code:"a.txt#L13-L14"'),
  };
  const project = diverged(
    t,
    (one, word) =>
      one.edit("a.txt", ...(word === "Ours" ? ["A", "A\n1"] : ["B", "B\n1\n2"])).commit("--all"),
    files,
  );
  t.not(OPERATIONS.merge(project).code, 0);
  const { code, output } = project.run("resolve");
  t.is(code, 0, output);
  t.is(project.staged("README.md"), consumer('code:"a.txt#L16-L17"', "```txt\nshown\nalso\n```"));
  t.is(project.git("diff"), "");
});

for (const [dialect, { block }] of Object.entries({ ...DIALECTS, ...TOC_DIALECTS })) {
  test(`${dialect}: a conflicted block is settled`, (t) => {
    const files = {
      ...ALL_ON,
      "part.txt": "Base\n",
      "a.md": `# Title\n\n${block("Base")}\n${FILLER}\nOurs\n\n${FILLER}\nTheirs\n`,
    };
    const change = (project, word) =>
      project.edit("part.txt", "Base", word).edit("a.md", `\n\n${word}\n`, `\n\n## ${word}\n`);
    const project = diverged(t, change, files);
    OPERATIONS.merge(project);
    t.true(unmerged(project).includes("a.md"));
    const { code, output } = project.stage({ "part.txt": "Both\n" }).run("resolve");
    t.is(code, 0, output);
    t.is(project.run("check", "--strict").code, 0);
  });
}

test("what a command reads of an untracked file is not staged", (t) => {
  const files = {
    ".docs-stagedrc.json": { data: { text: { command: "cat in/*", watch: ["in/**"] } } },
    "in/a": "Base\n",
    "README.md": '<!-- {~text:"\\n{{ text }}"} --><!-- {/text} -->\n',
  };
  const project = diverged(t, (one, word) => one.edit("in/a", "Base", word), files);
  OPERATIONS.merge(project);
  project.stage({ "in/a": "Both\n" }).write({ "in/z": "Draft\n" });
  t.regex(
    assertUntouched(t, project, () => project.run("resolve")).stderr,
    /unstaged edits in in\/z/,
  );
  t.is(project.write({ "in/z": null }).run("resolve").code, 0);
});

function withCommand(t, settings) {
  const page = '<!-- {~text:"\\n{{ text }}"} --><!-- {/text} -->\n';
  const files = { ".docs-stagedrc.json": { data: { text: settings } }, in: "Base\n", "a.md": page };
  const project = diverged(t, (one, word) => one.edit("in", "Base", word), files);
  OPERATIONS.merge(project);
  return project.stage({ in: "Both\n" });
}

test("a command waits for drafts in its inputs, and for no others", (t) => {
  const project = withCommand(t, { command: "cat in", watch: ["in"] });
  project.write({ in: "Draft\n", "notes.txt": "Draft\n" });
  t.is(assertUntouched(t, project, () => project.run("resolve")).code, 1);
  t.is(project.write({ in: "Both\n" }).run("resolve").code, 0);
  t.regex(project.staged("a.md"), /Both/);
});

test("a command with no known inputs could read markers, so the hook renders it", (t) => {
  const project = withCommand(t, { command: "cat in" });
  const { stderr } = assertUntouched(t, project, () => project.run("resolve"));
  t.regex(stderr, /conflicts or unstaged edits in a\.md\n.*Take either side/);
  project.git("checkout", "--ours", "a.md");
  t.is(project.commit("--all").code, 0);
  t.regex(project.committed("a.md"), /Both/);
});

test("what rerere put back is rendered afresh", (t) => {
  const project = diverged(t);
  project.git("config", "rerere.enabled", "true");
  OPERATIONS.merge(project);
  t.is(settleProvider(project).run("resolve").code, 0);
  t.is(project.commit().code, 0);
  project.git("reset", "--quiet", "--hard", "HEAD~");
  // Without our own record, rerere's shows that nobody typed the text.
  project.write({ ".git/docs-staged": null });
  OPERATIONS.merge(project);
  t.notRegex(project.read("README.md"), /<{7}/);
  const { code, output } = project
    .stage({ "docs.t.md": provider("intro", "Anew.") })
    .run("resolve");
  t.is(code, 0, output);
  t.regex(project.staged("README.md"), /Anew\./);
  t.is(project.git("diff"), "");
});

for (const side of ["--ours", "--theirs"]) {
  test(`a page that was taken with checkout ${side} is refreshed and staged`, (t) => {
    const project = diverged(t, (one, word) =>
      one.edit("docs.t.md", "Base", word).edit("README.md", "Title", word),
    );
    OPERATIONS.merge(project);
    project.git("checkout", side, "README.md");
    t.regex(
      assertUntouched(t, project, () => project.run("resolve")).stderr,
      /README\.md.*waits for docs\.t\.md/,
    );
    t.is(settleProvider(project).run("resolve").code, 0);
    t.regex(
      project.staged("README.md"),
      side === "--ours" ? /^Ours\.[^]*Both\./ : /^Theirs\.[^]*Both\./,
    );
    t.is(project.git("diff"), "");
  });
}

test("text typed in place of the markers stays", (t) => {
  const project = diverged(t);
  OPERATIONS.merge(project);
  project.write({ "README.md": project.read("README.md").replace(/^<{7}[^]*side\n/m, "Mine.\n") });
  t.is(settleProvider(project).run("resolve").code, 1);
  t.regex(project.read("README.md"), /Mine\./);
  t.deepEqual(unmerged(project), ["README.md"]);
});

for (const size of [3, 32]) {
  test(`conflict-marker-size=${size}`, (t) => {
    const project = diverged(t, undefined, {
      ...FILES,
      ".gitattributes": `* conflict-marker-size=${size}\n`,
    });
    OPERATIONS.merge(project);
    t.is(settleProvider(project).run("resolve").code, 0);
    t.is(project.run("check").code, 0);
    t.notRegex(project.staged("README.md"), /<<</);
  });
}

test("a page that merged cleanly is refreshed too, since a rebase runs no hook", (t) => {
  const project = diverged(t, (one, word) =>
    one.edit("docs.t.md", "Base", word).write({ [`${word}.md`]: consumer("intro") }),
  );
  OPERATIONS.rebase(project);
  const { code, stderr } = settleProvider(project).run("resolve");
  t.is(code, 0);
  t.regex(stderr, /Refreshed and staged 2 more files/);
  project.git("rebase", "--continue");
  for (const page of ["Ours.md", "Theirs.md"]) t.regex(project.committed(page), /Both\./);
  t.is(project.status(), "");
});

test("a tag that one side renamed and the other slid", (t) => {
  const lines = Array.from({ length: 12 }, (_, n) => `step${n}();\n`).join("");
  const project = repository(t, { "a.js": lines, "README.md": consumer('code:"a.js#L3-L4"') });
  project.run("update");
  project.save().git("checkout", "--quiet", "-b", "side");
  t.is(project.stage({ "a.js": lines.replace("step1", "added();\nstep1") }).commit().code, 0);
  project.git("checkout", "--quiet", "main");
  project.git("mv", "a.js", "b.js");
  t.is(project.commit().code, 0);
  t.not(OPERATIONS.merge(project).code, 0);
  const { code, output } = project.run("resolve");
  t.is(code, 0, output);
  t.is(
    project.staged("README.md"),
    consumer('code:"b.js#L4-L5"', "```js\nstep2();\nstep3();\n```"),
  );
});
