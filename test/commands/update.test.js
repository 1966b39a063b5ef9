import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { assertUntouched, BASIC, readme, template } from "../support/native.js";
import { folder, repository } from "../support/project.js";

const STALE = { ...BASIC, "docs.t.md": template("new") };

test("writes files, and never the index", (t) => {
  const project = repository(t, STALE);
  t.regex(project.run("update").stdout, /^\+new$/m);
  t.is(project.read("README.md"), readme("new"));
  t.is(project.status(), " M README.md\n");
});

test("--dry-run shows the diff and writes nothing", (t) => {
  const project = repository(t, STALE);
  const { code, stdout } = assertUntouched(t, project, () => project.run("update", "--dry-run"));
  t.is(code, 0);
  t.regex(stdout, /^\+new$/m);
});

test("--out writes copies, in sync or not, and does not read them the next time", (t) => {
  const project = folder(t, { ...STALE, "docs/a.md": readme("new") });
  for (const round of [1, 2])
    t.is(
      project.run("update", "--out", "site").stderr,
      "Wrote 2 files to site.\n",
      `round ${round}`,
    );
  t.is(project.read("site/README.md"), readme("new"));
  t.is(project.read("site/docs/a.md"), readme("new"));
  t.is(project.read("README.md"), readme("old"));
  t.is(project.run("update", "--out", ".").code, 2);
});

test("--print --strip-tags gives the text alone", (t) => {
  const project = folder(t, {
    ...STALE,
    "a.rs": '/// <!-- {=install|trim|linePrefix:"/// "} -->\n/// <!-- {/install} -->\nfn a() {}\n',
  });
  t.is(project.run("update", "README.md", "--print").stdout, readme("new"));
  t.is(
    project.run("update", "README.md", "--print", "--strip-tags").stdout,
    "# Title\n\nnew\n\nOne.\nTwo.\nThree.\nFour.\n\nThe end.\n",
  );
  t.is(project.run("update", "a.rs", "--print", "--strip-tags").stdout, "/// new\nfn a() {}\n");
  t.is(project.run("update", "--strip-tags").code, 2);
  t.is(project.read("README.md"), readme("old"));
});

test("--watch redoes what is affected, and survives errors, renames and its own writes", async (t) => {
  const project = repository(t, {
    ...STALE,
    ".docs-stagedrc.json": { data: { runs: { command: "echo >> ../runs", watch: ["runs.in"] } } },
    "other.md": '<!-- {~runs:"{{ runs }}"} --><!-- {/runs} -->',
  });
  const watching = project.runAsync("update", "--watch");
  t.teardown(() => watching.child.kill());
  let said = "";
  watching.child.stderr.on("data", (chunk) => (said += chunk));
  const until = async (isTrue) => {
    while (!isTrue()) await setTimeout(20);
  };
  const shows = (text, name = "README.md") => until(() => project.read(name) === readme(text));

  await shows("new");
  fs.renameSync(
    project.write({ "saved~": template("renamed") }).path("saved~"),
    project.path("docs.t.md"),
  );
  await shows("renamed");
  project.write({ "docs.t.md": "<!-- {@install} -->" });
  await until(() => said.includes("is not closed"));
  project.write({ "docs.t.md": template("mended") });
  await shows("mended");
  project.write({ "new/deep/page.md": readme() });
  await shows("mended", "new/deep/page.md");
  project.write({ "new/deep/page.md": readme("typed over") });
  await until(() => said.includes("was edited by hand, so it is left"));
  project.write({ "docs.t.md": template("later") });
  await shows("later");
  t.is(project.read("new/deep/page.md"), readme("typed over"));
  project.write({ "new/deep/page.md": readme() });
  await shows("later", "new/deep/page.md");

  await until(() => said.match(/refreshed/g).length === 6);
  watching.child.kill("SIGINT");
  t.is((await watching).signal, "SIGINT");
  t.is(project.read("../runs"), "\n");
});
