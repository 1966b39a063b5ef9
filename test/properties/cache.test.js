import assert from "node:assert/strict";
import fs from "node:fs";
import test from "ava";
import { hook } from "docs-staged";
import fc from "fast-check";
import { act, action, START } from "../support/histories.js";
import { repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";

const step = fc.record({
  actions: fc.array(action, { maxLength: 2 }),
  runsHook: fc.constantFrom(true, true, true, false),
  then: fc.constantFrom("commit", "commit", "commit", "switch", "reset", "stay", "uncommit"),
});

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
        else if (then === "uncommit") project.exec("git", ["reset", "--soft", "HEAD~"]);
        else if (then !== "stay") project.save();
        if (then === "switch")
          project.git("checkout", "--quiet", (branches = branches.toReversed())[0]);
      }
    }),
  ));
