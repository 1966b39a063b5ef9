import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import { ALL_ON, EVERY_DIALECT } from "../support/dialects.js";
import { folder } from "../support/project.js";
import { holdsFor, MARKDOWN_TOKENS, textOf } from "../support/properties.js";
import { importSource } from "../support/source.js";

const { openDocs } = await importSource("session/discover");
const { plainWorkTree } = await importSource("repository/snapshots/work-tree");
const { sourceFromText } = await importSource("text/source");

for (const [dialect, { tokens }] of Object.entries(EVERY_DIALECT)) {
  const anything = fc.oneof(
    textOf([...MARKDOWN_TOKENS, ...tokens, ...tokens, '"', "\r"], 60),
    fc.string({ unit: "binary" }).map((text) => `${tokens.at(-1)}${text} -->`),
  );

  test.serial(`${dialect}: the scanner never throws, and its blocks are in order`, async (t) => {
    const docs = await openDocs(plainWorkTree(folder(t, ALL_ON).root, Object.keys(ALL_ON)), {});
    await holdsFor(t, 300, anything, async (text) => {
      const { blocks, diagnostics } = await docs.projects[0].scan(
        sourceFromText("README.md", text),
      );
      assert.deepEqual(
        diagnostics.filter(({ code }) => code === "internal"),
        [],
      );
      const offsets = blocks
        .flatMap(({ open, body, close }) => [open, body, close])
        .flatMap(({ start, end }) => [start, end]);
      assert.deepEqual(
        offsets,
        offsets.toSorted((a, b) => a - b),
      );
    });
  });
}
