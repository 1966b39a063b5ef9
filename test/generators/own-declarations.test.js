import fs from "node:fs";
import path from "node:path";
import test from "ava";
import ts from "typescript";
import { CHECKOUT } from "../support/project.js";
import { importSource } from "../support/source.js";

test("each top-level declaration of our source has the extent that the compiler gives it", async (t) => {
  const { parseSource } = await importSource("formats/source/outline");
  const names = fs
    .readdirSync(path.join(CHECKOUT, "src"), { recursive: true })
    .filter((name) => /(?<!\.d)\.ts$/.test(name));
  for (const name of names) {
    const text = fs.readFileSync(path.join(CHECKOUT, "src", name), "utf8");
    const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    const namesOf = (node) => {
      if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
      return node.name?.elements?.flatMap(namesOf) ?? (node.name ? [node.name.text] : []);
    };
    const expected = file.statements.flatMap((node) =>
      namesOf(node).map((one) => [one, node.getStart(), node.end]),
    );
    const { declarations } = await parseSource({ path: name, text });
    const found = declarations
      .filter((one) => !one.name.includes("."))
      .map((one) => [one.name, one.start, one.end]);
    t.deepEqual(found, expected, name);
  }
});
