import assert from "node:assert/strict";
import test from "ava";
import { check, parse, update } from "docs-staged";
import fc from "fast-check";
import { ALL_ON, EVERY_DIALECT } from "../support/dialects.js";
import { folder } from "../support/project.js";
import { holdsFor, inScope, MARKDOWN_TOKENS, textOf } from "../support/properties.js";

const PROSE = [
  ...MARKDOWN_TOKENS.filter((token) => !/[<`~]/.test(token)),
  "é",
  "$&",
  "`a`",
  "\r\n",
  "\n```\nb\n```\n",
];

/** The text with the bodies taken out, and any closing tag that a bare placeholder has gained. */
async function outsideBlocks(text, cwd) {
  const lines = text.split(/(?<=\n)/);
  let rest = text;
  for (const { dialect, line, column, body } of (await parse(text, { cwd })).blocks.toReversed()) {
    const tag = lines.slice(0, line - 1).join("").length + column - 1;
    const { index, 0: end } = (EVERY_DIALECT[dialect].beforeBody ?? /(?<=..)-->/s).exec(
      rest.slice(tag),
    );
    const start = tag + index + end.length;
    const escaped = body.replace(/[^\w\n]/g, "\\$&").replaceAll("\n", "\\r*\\n");
    rest = rest.slice(0, start) + rest.slice(start).replace(new RegExp(`^${escaped}`), "");
  }
  return rest.replace(/<!-- \/(?:code|size|toc) -->/g, "");
}

for (const [dialect, { block, tokens }] of Object.entries(EVERY_DIALECT)) {
  const pair = (body) => `${tokens[0]}${body}${tokens[1]}`;
  const piece = fc.oneof(
    { weight: 4, arbitrary: textOf(PROSE, 6) },
    { weight: 3, arbitrary: textOf(["a", "\n", " "], 4).map((body) => `\n${block(body)}`) },
    { weight: 2, arbitrary: textOf(["a", "\n"], 3).map(pair) },
    {
      weight: 1,
      arbitrary: fc.constant(
        `\n\n# Heading\n\n${tokens[2]}\n${tokens[dialect === "markdown-magic" ? 1 : 3]}\n`,
      ),
    },
    { weight: 1, arbitrary: textOf([...MARKDOWN_TOKENS, ...tokens], 2) },
  );
  const pages = fc.array(piece, { minLength: 2, maxLength: 8 }).map((pieces) => pieces.join(""));

  test.serial(
    `${dialect}: update keeps all outside blocks, does what its diff says, and is done after once`,
    (t) =>
      holdsFor(t, 25, fc.tuple(pages, textOf(PROSE, 8)), ([page, part]) =>
        inScope(async (scope) => {
          const project = folder(scope, {
            ...ALL_ON,
            "README.md": page,
            "part.txt": part,
            "../copy/README.md": page,
          });
          const cwd = project.root;
          const { exitCode, changes, diagnostics } = await update({ cwd });
          const written = project.read("README.md");
          assert.deepEqual(
            diagnostics.filter(({ code }) => code === "internal"),
            [],
          );
          if (exitCode === 2 || changes.length === 0) return assert.equal(written, page);

          assert.equal(await outsideBlocks(written, cwd), await outsideBlocks(page, cwd));
          assert.equal(
            project.at("../copy").exec("git", ["apply"], { input: changes[0].diff }).code,
            0,
          );
          assert.equal(project.read("../copy/README.md"), written);
          const again = await check({ cwd });
          assert.deepEqual([again.exitCode, again.changes], [0, []]);
        }),
      ),
  );
}
