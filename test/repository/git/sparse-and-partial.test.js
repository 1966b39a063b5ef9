import fs from "node:fs";
import test from "ava";
import { assertLanded, BASIC, consumer, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

for (const flag of ["--no-sparse-index", "--sparse-index"]) {
  test(`a consumer outside a sparse checkout is fixed and stays outside: ${flag}`, (t) => {
    // Git's search for a collapsed folder goes wrong for some of these places in the index.
    const outside = ["far", "out", "zone/deep"];
    const files = outside.flatMap((name) => [
      [`${name}/a.md`, readme("old")],
      [`${name}/z`, ""],
    ]);
    const project = repository(t, { ...BASIC, ...Object.fromEntries(files), "near/a.txt": "" });
    project.git("sparse-checkout", "set", flag, "near");
    for (const [text, ...args] of [["new"], ["newer", "docs.t.md"], ["newest", "--all"]]) {
      assertLanded(
        t,
        project,
        project.stage({ "docs.t.md": template(text) }).commit(...args),
        readme(text),
      );
      for (const name of outside) {
        t.is(project.committed(`${name}/a.md`), readme(text));
        t.false(project.exists(name));
      }
    }
    t.like(
      project.exec("git", ["-c", "advice.sparseIndexExpanded=false", "fsck", "--no-dangling"]),
      { code: 0, output: "" },
    );
  });
}

test("check finds a provider outside a sparse checkout", (t) => {
  const project = repository(t, { "far/docs.t.md": template("new"), "README.md": readme("old") });
  project.git("sparse-checkout", "set", "near");
  t.is(project.run("check").code, 1);
});

test("a partial clone fetches its blobs together, and only once", (t) => {
  const pages = Array.from({ length: 12 }, (_, n) => [
    [`far/${n}.md`, readme("old", `Page ${n}.`) + consumer(`file:"${n}.txt"`, `part ${n}`)],
    [`far/${n}.txt`, `part ${n}`],
  ]);
  const origin = repository(t, { ...BASIC, ...Object.fromEntries(pages.flat()) });
  origin.git("config", "uploadpack.allowFilter", "true");
  origin.git(
    "clone",
    "--quiet",
    "--filter=blob:none",
    "--sparse",
    `file://${origin.root}`,
    "../clone",
  );
  const clone = origin.at("../clone").hook();
  const fetches = () =>
    fs.readdirSync(clone.path(".git/objects/pack")).filter((name) => name.endsWith(".promisor"))
      .length;

  const before = fetches();
  assertLanded(t, clone, clone.stage({ "docs.t.md": template("new") }).commit());
  t.is(fetches() - before, 2, "one for the documents, and one for what they include");
  t.regex(clone.committed("far/7.md"), /^new$/m);
  clone.stage({ "docs.t.md": template("newer") }).commit();
  t.is(fetches() - before, 2);
});

test("write mode names a way to fix a consumer outside a sparse checkout", (t) => {
  const project = repository(t, { ...BASIC, "far/a.md": readme("old") });
  project.git("sparse-checkout", "set", "near");
  project.stage({ "docs.t.md": template("new") });
  t.regex(
    project.run("--mode=write").stderr,
    /lacks far\/a\.md, so run `docs-staged --mode stage`/,
  );
  t.is(project.run("--mode=stage").code, 0);
  t.is(project.run("--mode=write").code, 0);
});
