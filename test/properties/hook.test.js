import assert from "node:assert/strict";
import test from "ava";
import { check, hook } from "docs-staged";
import fc from "fast-check";
import { ALL_ON, EVERY_DIALECT } from "../support/dialects.js";
import { repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";

const FILES = ["part.txt", "part.txt", "a.md", "b.md"];
const edits = fc.array(fc.record({ file: fc.constantFrom(...FILES), line: fc.nat(30) }), {
  maxLength: 3,
});

function type(project, list, label) {
  return list.map(({ file, line }, n) => {
    const lines = project.read(file).split("\n");
    const typed = `${label}-${n}`;
    project.write({ [file]: lines.toSpliced(line % lines.length, 0, typed).join("\n") });
    return { file, typed };
  });
}

for (const [dialect, { block }] of Object.entries(EVERY_DIALECT)) {
  const page = `# Title\n\nOne.\n\n${block("old")}\nTwo.\n\nThree.\n\nFour.\n`;

  test.serial(`${dialect}: the hook commits no unstaged line, and loses no typed one`, (t) =>
    holdsFor(
      t,
      10,
      fc.tuple(edits, edits, fc.constantFrom("stage", "stage", "write")),
      ([staged, unstaged, mode]) =>
        inScope(async (scope) => {
          const project = repository(scope, {
            ...ALL_ON,
            "part.txt": "old\n",
            "a.md": page,
            "b.md": page,
          });
          const typedAndStaged = type(project, staged, "staged");
          project.git("add", "--all");
          const drafts = type(project, unstaged, "draft");

          const { exitCode, diagnostics } = await hook({ cwd: project.root, mode });
          assert.deepEqual(
            diagnostics.filter(({ code }) => code === "internal"),
            [],
          );
          assert.doesNotMatch(project.git("diff", "--cached"), /draft/);
          for (const { file, typed } of [...typedAndStaged, ...drafts])
            assert.ok(project.read(file).includes(typed), typed);
          for (const { file, typed } of typedAndStaged)
            assert.ok(project.staged(file).includes(typed), typed);
          if (exitCode !== 0) return;
          // What is staged is consistent with itself.
          project.git("checkout-index", "--all", "--prefix=../exported/");
          assert.equal((await check({ cwd: project.path("../exported") })).exitCode, 0);
        }),
    ),
  );
}
