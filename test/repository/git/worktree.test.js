import test from "ava";
import { assertLanded, BASIC, readme, template } from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

for (const line of [COMMAND, `cd pkg && ${COMMAND}`]) {
  for (const args of [[], ["--all"], ["docs.t.md"]]) {
    test(`a linked worktree: ${line.startsWith("cd") ? "from a subfolder, " : ""}commit ${args}`, (t) => {
      const main = repository(t, { ...BASIC, "pkg/a.txt": "" }).hook(line);
      main.git("worktree", "add", "--quiet", "../linked");
      const linked = main.at("../linked").stage({ "docs.t.md": template("new") });
      assertLanded(t, linked, linked.commit(...args));
      t.is(main.read("README.md"), readme("old"));
      t.is(main.status(), "");
    });
  }
}
