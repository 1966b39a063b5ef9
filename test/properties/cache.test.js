import assert from "node:assert/strict";
import fs from "node:fs";
import test from "ava";
import { hook } from "docs-staged";
import fc from "fast-check";
import { DIALECTS } from "../support/dialects.js";
import { consumer, provider } from "../support/native.js";
import { repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";

const PAGES = [
  consumer("a"),
  consumer("b") + consumer("toc") + "## One\n",
  consumer('file:"/two.md"'),
  consumer('tree:"/src"'),
  consumer('code:"/src/x.ts"'),
  ...Object.values(DIALECTS).map(({ block }) => block("x")),
  "Plain.\n",
  "<!-- {=a} -->\n",
];
const TEMPLATES = [
  provider("a", "one"),
  provider("a", "{{ d.v }}") + provider("b", "two"),
  provider("b", consumer("a")),
  provider("toc", "mine"),
  "",
];

/** What each path may hold. */
const CONTENTS = {
  "one.md": PAGES,
  "two.md": PAGES,
  "pkg/three.md": PAGES,
  "src/x.ts": ["1", "2", `// ${consumer("a")}`],
  "src/y.txt": ["1", consumer("a")],
  "part.txt": ["x", "y"],
  "a.t.md": TEMPLATES,
  "pkg/b.t.md": TEMPLATES,
  "d.json": ['{ "v": 1 }', '{ "v": 2 }', '{ "v": 2, "w": 0 }'],
  "mdt.toml": ['[data]\nd = "d.json"', '[include]\npatterns = ["*.txt"]', "[padding]"],
  "pkg/mdt.toml": [""],
  "package.json": ["{}", '{ "version": "2" }', '{ "devDependencies": { "mdat": "2" } }'],
};
const START = {
  "a.t.md": TEMPLATES[1],
  "one.md": PAGES[0],
  "two.md": PAGES[1],
  "pkg/three.md": PAGES[2],
  "src/x.ts": "1",
  "part.txt": "x",
  "d.json": '{ "v": 1 }',
  "mdt.toml": CONTENTS["mdt.toml"][0],
};

const path = fc.constantFrom(...Object.keys(CONTENTS));
const action = fc.oneof(
  { weight: 8, arbitrary: fc.record({ write: path, choice: fc.nat(20) }) },
  fc.record({ remove: path }),
  fc.record({
    rename: fc.shuffledSubarray(["one.md", "two.md", "pkg/three.md"], {
      minLength: 2,
      maxLength: 2,
    }),
  }),
  fc.record({ rename: fc.shuffledSubarray(["a.t.md", "pkg/b.t.md"], { minLength: 2 }) }),
);
const step = fc.record({
  actions: fc.array(action, { minLength: 1, maxLength: 2 }),
  runsHook: fc.constantFrom(true, true, true, false),
  then: fc.constantFrom("commit", "commit", "commit", "switch", "reset", "stay"),
});

function act(project, { write, choice, remove, rename }) {
  if (write) project.write({ [write]: CONTENTS[write][choice % CONTENTS[write].length] });
  else if (remove && project.exists(remove)) project.write({ [remove]: null });
  else if (rename && project.exists(rename[0]))
    project.write({ [rename[1]]: project.read(rename[0]), [rename[0]]: null });
}

async function outcomeIn(project) {
  const { exitCode, changes, diagnostics } = await hook({ cwd: project.root });
  return {
    exitCode,
    changes,
    diagnostics,
    index: project.git("ls-files", "--stage"),
    unstaged: project.git("diff"),
  };
}

test("a run with the cache equals a run without it", (t) =>
  holdsFor(t, 8, fc.array(step, { minLength: 4, maxLength: 10 }), (steps) =>
    inScope(async (scope) => {
      const project = repository(scope, START);
      project.git("branch", "other");
      let branches = ["main", "other"];
      await hook({ cwd: project.root });
      for (const { actions, runsHook, then } of steps) {
        for (const one of actions) act(project, one);
        project.git("add", "--all");
        if (runsHook) {
          // The twin keeps the record of written bodies, and loses the graph.
          const twin = project.at("../twin");
          fs.rmSync(twin.root, { recursive: true, force: true });
          fs.cpSync(project.root, twin.root, {
            recursive: true,
            filter: (file) => !/(?:graph|\.sample)$/.test(file),
          });
          assert.deepEqual(await outcomeIn(project), await outcomeIn(twin));
        }
        if (then === "reset") project.git("reset", "--quiet", "--hard");
        else if (then !== "stay") project.save();
        if (then === "switch")
          project.git("checkout", "--quiet", (branches = branches.toReversed())[0]);
      }
    }),
  ));
