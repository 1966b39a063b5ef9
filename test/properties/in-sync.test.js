import assert from "node:assert/strict";
import test from "ava";
import { check, hook, update } from "docs-staged";
import fc from "fast-check";
import { act, action, START } from "../support/histories.js";
import { repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";

const commits = fc.array(fc.array(action, { minLength: 1, maxLength: 2 }), { minLength: 5 });

test("a project that is in sync stays so through every commit that the hook lets pass", (t) =>
  holdsFor(t, 6, commits, (history) =>
    inScope(async (scope) => {
      const project = repository(scope, START);
      const cwd = project.root;
      await update({ cwd });
      project.save();
      for (const actions of history) {
        for (const one of actions) act(project, one);
        project.git("add", "--all");
        const { exitCode, diagnostics } = await hook({ cwd });
        if (exitCode !== 0 || diagnostics.some(({ code }) => code === "unaccounted")) {
          project.git("reset", "--quiet", "--hard");
          continue;
        }
        assert.deepEqual((await check({ cwd })).changes, []);
        assert.equal(project.git("diff"), "");
        project.save();
      }
    }),
  ));
