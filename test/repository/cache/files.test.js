import fs from "node:fs";
import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { repository } from "../../support/project.js";

const GRAPH = ".git/docs-staged/graph";

function warm(t) {
  const project = repository(t, BASIC);
  project.stage({ "docs.t.md": template("interim") }).commit();
  return project;
}

for (const [state, spoil] of Object.entries({
  missing: (project) => project.write({ ".git/docs-staged": null }),
  truncated: (project) => project.write({ [GRAPH]: project.read(GRAPH).slice(0, -9) }),
  "subtly changed": (project) => project.edit(GRAPH, "file:docs.t.md", "file:docs.x.md"),
  "of another format": (project) => project.edit(GRAPH, "graph 2", "graph 1"),
  "impossible to write": (project) =>
    project.write({ ".git/docs-staged": null }).write({ ".git/docs-staged": "a file" }),
  "of a pruned commit": (project) => {
    project.git("checkout", "--quiet", "--orphan", "fresh");
    project.git("commit", "--quiet", "--no-verify", "--message", "anew");
    project.git("branch", "-D", "main");
    project.git("reflog", "expire", "--expire=now", "--all");
    project.git("gc", "--quiet", "--prune=now");
  },
})) {
  test(`a cache that is ${state} gives the same result`, (t) => {
    const project = warm(t);
    spoil(project);
    assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
  });
}

test("its files carry a format, and the graph does not grow with history", (t) => {
  const project = warm(t);
  const sizeOfGraph = () => project.read(GRAPH).replace(/^.*/, "").length;
  const size = sizeOfGraph();
  for (const n of [1, 2, 3]) project.stage({ "docs.t.md": template(`text ${n}`) }).commit();
  t.is(sizeOfGraph(), size);
  t.deepEqual(fs.readdirSync(project.path(".git/docs-staged")), ["graph", "written"]);
  t.regex(project.read(".git/docs-staged/written"), /^docs-staged written 1 /);
});

test("the record of written bodies, as format 1 stores it, is read", (t) => {
  const project = repository(t, BASIC).stage({ "README.md": readme("interim") });
  t.is(project.run().code, 1);
  project.write({
    ".git/docs-staged/written": 'docs-staged written 1 c04c5ca7\n["7.r0mt0p"]',
  });
  t.is(project.run().code, 0);
});

test("a script that the config imports outdates the cache", (t) => {
  const project = repository(t, {
    ...BASIC,
    "docs-staged.config.mjs":
      'import patterns from "./skipped.mjs";\nexport default { exclude: { patterns } };',
    "skipped.mjs": 'export default ["README.md"];',
  });
  project.stage({ "notes.txt": "warm the cache" }).commit();
  project.save({ "skipped.mjs": "export default [];" });
  assertLanded(t, project, project.stage({ "docs.t.md": template("new") }).commit());
});

test("the number of git processes does not follow the number of files", (t) => {
  const processesFor = (count) => {
    const pages = Array.from({ length: count }, (_, n) => [`${n}.md`, readme("old", `Page ${n}.`)]);
    const project = repository(t, { ...BASIC, ...Object.fromEntries(pages) }).stage({
      "docs.t.md": template("new"),
    });
    t.is(project.withEnv({ GIT_TRACE: project.path("../trace") }).run().code, 0);
    return project.read("../trace").match(/built-in: git/g).length;
  };
  t.is(processesFor(600), processesFor(300));
});
