import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { consumer } from "../../../test/support/native.js";
import { CHECKOUT, repository } from "../../../test/support/project.js";
import { openWorkbench } from "./workbench.js";

const pot = (cups) => `fill();\n// #region use\nboil(${cups});\n// #endregion\npour();\n`;
const README = `# Pot\n\n${consumer('code:"pot.js#use"', "```js\nboil(1);\n```")}`;

/** Two folders: one with its own copy of docs-staged, and one that has yet to install it. */
function makeWorkspace(t) {
  const files = { ".gitignore": "node_modules\n", "pot.js": pot(1), "README.md": README };
  const project = repository({ teardown: (remove) => t.after(remove) }, files);
  fs.mkdirSync(project.path("node_modules"));
  fs.symlinkSync(CHECKOUT, project.path("node_modules/docs-staged"));
  project.git("switch", "--quiet", "--create", "more");
  project.save({ "pot.js": pot(4) });
  return project.write({
    "../fresh/package.json": { devDependencies: { "docs-staged": "*" } },
    "../both.code-workspace": { folders: [{ path: "project" }, { path: "fresh" }] },
  });
}

test("the extension, in VS Code", { timeout: 420_000 }, async (t) => {
  const project = makeWorkspace(t);
  const code = await openWorkbench(t, project.path("../both.code-workspace"));
  const { page } = code;
  /** Each step builds on the last, so the first that fails ends the test. */
  const step = (name, work) =>
    work().then(
      () => t.diagnostic(name),
      async (error) => {
        const shown = await page.locator("body").innerText();
        throw new Error(`${name}: ${error.message}\nThe window shows:\n${shown}`);
      },
    );

  await step("it says where the server cannot start", () =>
    code.notification("not running in fresh: it is not in node_modules").waitFor(),
  );

  await step("a stale block is marked, and tinted", async () => {
    await code.open("README.md");
    await code.warnings(1).waitFor();
    await page.locator('.view-overlays [class*="TextEditorDecorationType"]').first().waitFor();
  });

  await step("a switch of branch is noticed", async () => {
    // VS Code may not be watching yet, and nothing shows when it is.
    await code.until(code.warnings(0), () => {
      for (const branch of ["more", "main"]) project.git("switch", "--quiet", branch);
    });
  });

  await step("a lens leads to the source, and another leads back", async () => {
    await code.follow("Generated from pot.js:3", "pot.js");
    await code.cursorOn(3).waitFor();
    await code.insert("draft();\n", { lineNumber: 1, words: "fill();", key: "Home" });
    await code.follow("Copied into README.md", "README.md");
  });

  await step("Keep finds its line in a source with unsaved edits", async () => {
    await code.lens("Generated from pot.js:4").waitFor();
    await code.insert(" // hot", { lineNumber: 6, words: "boil(1);", key: "End" });
    await code.warnings(1).waitFor();
    const fixes = await code.quickFixes("Keep this edit");
    assert.deepEqual((await fixes.locator(".title").allInnerTexts()).slice(0, 2), [
      "Keep this edit in pot.js",
      "Discard this edit",
    ]);
    await page.keyboard.press("Enter");
    await code.warnings(0).waitFor();
    await code.open("pot.js");
    await code.line("draft();").waitFor();
    await code.line("boil(1); // hot").waitFor();
    assert.equal(project.read("pot.js"), pot(1));
  });
});
